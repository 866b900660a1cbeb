package org.cardseal.command.serving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.aws.AwsBackend;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.trust.TrustList;

/** Sets an authority up on a deployed stack. Every step can be repeated. */
public final class StackSetup {
  private StackSetup() {}

  /**
   * Founds {@code authority} unless the stack has one, installs the page and publishes.
   *
   * @param folder gets the anchor and, the first time, the admin's token
   */
  public static Services run(Terminal terminal, Path folder, Authority authority)
      throws IOException {
    Services services = new Services(AwsBackend.of(terminal.environment(), terminal.clock()));
    Keyring keyring = services.keyring();
    // First, as the journal may hold an authority that the table has lost.
    services.replay().run();
    if (!keyring.isFounded()) {
      found(services, folder, authority);
    }
    Catalogue.atStart(services);
    // Only a real stack has an address.
    terminal.settings().text("URL").ifPresent(url -> services.siteAddress().remember(url));
    services.firstRun().installPage();
    services.publisher().mend();
    DurableFiles.write(
        folder.resolve(FirstRun.ANCHOR_FILE), Bytes.utf8(keyring.publisher().anchorPem()));
    return services;
  }

  private static void found(Services services, Path folder, Authority authority)
      throws IOException {
    if (services.backend().site().get(TrustList.PATH).isPresent()) {
      // A new certificate would take the place of the one that every card in use names.
      throw new IOException(
          "this stack has published a trust list, but its table holds no authority:"
              + " restore the table, as docs/backup.md describes");
    }
    if (!services.keyring().seals().isEmpty()) {
      throw new IOException("a restore into this stack did not finish: run it again");
    }
    // An earlier attempt may have stored its token before it timed out, so a saved one is kept.
    Path tokenFile = folder.resolve(DataFolder.ADMIN_TOKEN);
    if (!Files.exists(tokenFile)) {
      DurableFiles.write(tokenFile, Bytes.utf8(services.tokens().generate() + "\n"));
    }
    services
        .firstRun()
        .found(
            authority,
            AwsBackend.required(services.backend().settings(), "FIRST_SEAL_KEY"),
            AwsBackend.required(services.backend().settings(), "FIRST_PUBLISHER_KEY"),
            Files.readString(tokenFile).strip());
  }
}
