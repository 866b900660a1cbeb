package org.cardseal.page;

import java.io.IOException;
import java.util.Map;
import org.cardseal.bytes.Bytes;

/** The page's size as a host that compresses sends it. */
public final class Weight {
  public static final int SCRIPT_BUDGET = 120_000;
  public static final int VISIT_BUDGET = 600_000;

  private Weight() {}

  /** Every script of the page itself, with the QR reader's glue code. */
  public static int ofScripts() throws IOException {
    int bytes = 0;
    for (Map.Entry<String, Bytes> file : StaticHost.builtPage().entrySet()) {
      if (file.getKey().matches("[^/]+\\.js")) {
        bytes += StaticHost.gzip(file.getValue()).length();
      }
    }
    return bytes;
  }

  /** Every body that a new device is sent until it is ready to work offline in any language. */
  public static int ofFirstVisit() throws IOException {
    try (Town town = new Town();
        CheckPage page = town.open()) {
      page.awaitInstalled();
      return town.host.bytesSent();
    }
  }
}
