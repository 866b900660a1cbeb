package org.cardseal.command.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cardseal.app.backup.BackupPages;
import org.cardseal.app.backup.BackupRoutes;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.backup.BackupFile;
import org.cardseal.client.ApiClient;
import org.cardseal.command.base.ApiOptions;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.platform.json.Json;
import org.cardseal.server.storage.DataFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Save the whole authority as one checked file, while it serves or not. Its private keys go in only under a password: typed, or CARDSEAL_BACKUP_PASSWORD.")
public final class BackupCommand extends Subcommand {
  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
  Path out;

  @Mixin ApiOptions api;

  @Override
  protected int run(Terminal terminal) throws IOException {
    if (Files.isDirectory(out)) {
      throw new IOException(out + " is a folder. Give --out the name of a file");
    }
    String password = BackupPassword.choose(terminal).orElse(null);
    BackupFile written = write(terminal, password);
    terminal.say(
        "Wrote "
            + out
            + ", and checked it. It holds personal data: keep it as safely as the data itself.");
    if (password == null) {
      terminal.warn(
          "Warning: No password was given, so the backup holds no private key. Set CARDSEAL_BACKUP_PASSWORD to include them. Restoring without them needs keys.p12, or a new anchor on every verifier.");
    }
    written
        .damaged()
        .forEach(
            name ->
                terminal.warn(
                    "Warning: The stored file " + name + " is damaged, and is not in the backup."));
    return written.damaged().isEmpty() ? OK : REFUSED;
  }

  private BackupFile write(Terminal terminal, @Nullable String password) throws IOException {
    Optional<Path> local = api.localFolder(terminal).filter(DataFolder::isIn);
    if (local.isPresent() && !DataFolder.isInUse(local.get())) {
      try (DataFolder folder = LocalServer.resume(terminal, local.get())) {
        BackupPages pages = folder.services().backupPages();
        return BackupFile.write(
            out, after -> pages.page(AuditTrail.SYSTEM, after, password).encode());
      }
    }
    ApiClient client = api.connect(terminal);
    return BackupFile.write(
        out,
        after ->
            client
                .post(
                    BackupRoutes.PATH, Json.object().put("after", after).put("password", password))
                .orThrow()
                .body());
  }
}
