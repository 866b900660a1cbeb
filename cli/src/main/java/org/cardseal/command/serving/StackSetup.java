package org.cardseal.command.serving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.aws.AwsBackend;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.Terminal;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.list.Publisher;
import org.cardseal.publishing.list.SiteAddress;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.trust.TrustList;

/** Sets an authority up on a deployed stack. Every step can be repeated. */
final class StackSetup {
  private StackSetup() {}

  /**
   * Founds {@code authority} unless the stack has one, installs the page and publishes.
   *
   * @param folder gets the anchor and, the first time, the admin's token
   */
  static Backend run(Terminal terminal, Path folder, Authority authority) throws IOException {
    Backend backend = AwsBackend.of(terminal.environment(), terminal.clock());
    Keyring keyring = new Keyring(backend.records());
    if (!keyring.isFounded()) {
      found(backend, folder, authority);
    }
    // Only a real stack has an address.
    backend.settings().text("URL").ifPresent(url -> SiteAddress.remember(backend, url));
    FirstRun.installPage(backend);
    new Publisher(backend).publish();
    DurableFiles.write(
        folder.resolve(FirstRun.ANCHOR_FILE), Bytes.utf8(keyring.publisher().anchorPem()));
    return backend;
  }

  private static void found(Backend backend, Path folder, Authority authority) throws IOException {
    if (backend.site().get(TrustList.PATH).isPresent()) {
      // A new certificate would take the place of the one that every card in use names.
      throw new IOException(
          "this stack has published a trust list, but its table holds no authority:"
              + " restore the table, as docs/backup.md describes");
    }
    // An earlier attempt, whose end nobody saw, may yet succeed with the token that it saved.
    Path tokenFile = folder.resolve(DataFolder.ADMIN_TOKEN);
    if (!Files.exists(tokenFile)) {
      DurableFiles.write(tokenFile, Bytes.utf8(new Tokens(backend).generate() + "\n"));
    }
    FirstRun.found(
        backend,
        authority,
        AwsBackend.required(backend.settings(), "FIRST_SEAL_KEY"),
        AwsBackend.required(backend.settings(), "FIRST_PUBLISHER_KEY"),
        Files.readString(tokenFile).strip());
  }
}
