package org.cardseal.federation.notification;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;

/** The reasons not to send our notification to others as it stands. */
final class ExportWarnings {
  /** Loopback names (RFC 6761 6.3) and addresses, and those that stand for "any", as text. */
  private static final Pattern THIS_MACHINE =
      Pattern.compile(
          "(?i)(.+\\.)?localhost\\.?|(\\[::ffff:)?127(\\.[0-9]+){3}]?|0\\.0\\.0\\.0|\\[[0:]+1?]");

  private ExportWarnings() {}

  static List<Coded> about(Notification notification) {
    List<Coded> warnings = new ArrayList<>();
    if (THIS_MACHINE.matcher(Fetcher.url(notification.statusUrl()).getHost()).matches()) {
      warnings.add(
          Coded.of(
              "loopback-address",
              "The status address {} leads to this machine only, so no other authority can pull your revocations. Set CARDSEAL_PUBLIC_URL to the site's public address, and export again.",
              notification.statusUrl()));
    }
    for (NotifiedSeal seal : notification.seals()) {
      if (DemoChain.made(seal.x509())) {
        warnings.add(
            Coded.of(
                "demo-certificate",
                "The demo certificate {} is still listed, so whoever imports this will accept cards sealed with its key. Once another key is active, find it with \"cardseal keys list\", withdraw it, and export again.",
                seal.x509().fingerprint()));
      }
    }
    return warnings;
  }
}
