package org.cardseal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.BrowserContext;
import java.net.URI;
import java.nio.file.Path;
import org.cardseal.bytes.Bytes;
import org.cardseal.page.CheckPage;
import org.cardseal.page.Chromium;
import org.cardseal.platform.json.Json;

/** A page's IndexedDB and local storage, taken out of one browser and put into another. */
public final class PageStorage {
  /** The language that is chosen before saving. */
  static final String LANGUAGE = "hu";

  private PageStorage() {}

  /** For infra/snapshot.sh: opens the page at a URL, and saves what it stores to a file. */
  public static void main(String[] arguments) {
    try (CheckPage page = CheckPage.open(arguments[0])) {
      assertThat(page.reload()).isEqualTo("OK");
      page.page().selectOption("#language", LANGUAGE);
      page.page().waitForFunction("localStorage.length > 0");
      page.page()
          .context()
          .storageState(
              new BrowserContext.StorageStateOptions()
                  .setIndexedDB(true)
                  .setPath(Path.of(arguments[1])));
    } finally {
      Chromium.stop();
    }
  }

  /** A device that has the {@code saved} storage for the origin of {@code url}. */
  static BrowserContext device(String saved, String url) {
    JsonNode state = Json.parse(Bytes.utf8(saved));
    ((ObjectNode) state.requiredAt("/origins/0"))
        .put("origin", "http://" + URI.create(url).getAuthority());
    return Chromium.device(Chromium.phone().setStorageState(state.toString()));
  }
}
