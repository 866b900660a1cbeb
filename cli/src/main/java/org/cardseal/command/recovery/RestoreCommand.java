package org.cardseal.command.recovery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.cardseal.app.backup.Secrets;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.authority.keys.Authority;
import org.cardseal.aws.AwsBackend;
import org.cardseal.backup.BackupFile;
import org.cardseal.backup.Restoring;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Sentences;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.command.serving.FirstAdmin;
import org.cardseal.command.serving.StackSetup;
import org.cardseal.lambda.Services;
import org.cardseal.scan.UserFiles;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.server.storage.InUseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Make an authority from a backup, in an empty folder or on an empty AWS stack.")
public final class RestoreCommand extends Subcommand {
  /** Hundreds of times a key file. */
  private static final int MAX_KEY_FILE_BYTES = 4 << 20;

  @Parameters(paramLabel = "FILE", description = "The backup.")
  Path file;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The empty folder (default: ${DEFAULT-VALUE}). With --aws it gets only admin.token, first-admin.link and anchor.pem.")
  Path data = Path.of(LocalServer.DEFAULT_DATA);

  @Option(
      names = "--aws",
      description =
          "Restore into the stack that the environment names. infra/deploy.sh --restore runs this.")
  boolean aws;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "The authority's keys.p12, in place of the backup's keys.")
  @Nullable Path keys;

  @Option(
      names = "--new-keys",
      description =
          "The private keys are lost: make new ones. Every verifier then needs the new anchor.pem.")
  boolean newKeys;

  @Option(names = "--dry-run", description = "Only check the file and its password.")
  boolean dryRun;

  @Override
  protected int run(Terminal terminal) throws IOException {
    BackupFile backup = BackupFile.check(file);
    Secrets secrets = secrets(terminal, backup);
    Restoring restoring = new Restoring(backup, secrets, terminal.settings());
    backup
        .damaged()
        .forEach(
            name -> terminal.warn("Warning: The backup lacks " + name + ", which was damaged."));
    if (dryRun) {
      terminal.say(
          file
              + " is whole, and holds "
              + (secrets.keyFile() == null ? "no" : "the")
              + " private keys.");
    } else if (aws) {
      intoStack(terminal, restoring);
    } else if (secrets.keyFile() == null && !newKeys) {
      throw Restoring.lacksKeys();
    } else {
      intoFolder(terminal, restoring);
      if (secrets.keyFile() == null) {
        terminal.warn(
            "Warning: The keys are new. Give every verifier the new anchor.pem, and take a backup with a password now.");
      }
    }
    return OK;
  }

  private Secrets secrets(Terminal terminal, BackupFile backup) throws IOException {
    if (keys != null && newKeys) {
      throw new IOException("give either --keys or --new-keys");
    }
    // Either option is also the way on for someone who has lost the password.
    boolean wanted = (keys == null && !newKeys) || BackupPassword.isSet(terminal);
    Secrets found = new Secrets(null, Map.of());
    if (wanted && backup.secrets().isPresent()) {
      found =
          Secrets.decrypt(backup.secrets().get(), BackupPassword.ask(terminal))
              .orElseThrow(
                  () ->
                      new IOException(
                          "the password is not that of "
                              + file
                              + ". It is typed, or set as CARDSEAL_BACKUP_PASSWORD"));
    }
    return keys == null
        ? found
        : new Secrets(UserFiles.read(keys, MAX_KEY_FILE_BYTES), found.objects());
  }

  private void intoFolder(Terminal terminal, Restoring restoring) throws IOException {
    restoring.intoFolder(data, terminal.clock(), terminal.settings());
    try (DataFolder folder = LocalServer.resume(terminal, data)) {
      Services services = folder.services();
      services.publisher().publish();
      report(terminal, services);
    } catch (InUseException e) {
      terminal.say("Restored into " + data + ". The journal is replayed when it is first served.");
      terminal.warn("Warning: It cannot be served yet: " + Sentences.explain(e));
    }
  }

  private void intoStack(Terminal terminal, Restoring restoring) throws IOException {
    if (DataFolder.isIn(data)) {
      throw new IOException(
          data
              + " is a data folder. Give --data another, for the stack's admin.token and anchor.pem");
    }
    Services stack = new Services(AwsBackend.of(terminal.environment(), terminal.clock()));
    Authority authority = restoring.intoStack(stack, data, LocalServer.journals(terminal), newKeys);
    Services services = StackSetup.run(terminal, data, authority);
    report(terminal, services);
    FirstAdmin.invite(terminal, services, data);
    terminal.say(
        "Do not serve the earlier installation again. Send other authorities a new notification.");
  }

  private void report(Terminal terminal, Services services) {
    terminal.say(
        services.keyring().authority().name() + " is restored, and its trust list is published.");
    terminal.say(
        "Admin token: " + data.resolve(DataFolder.ADMIN_TOKEN) + ". Earlier tokens work too.");
    terminal.say("Anchor for verifiers: " + data.resolve(FirstRun.ANCHOR_FILE));
    StorageCommand.showWarnings(terminal, services);
  }
}
