package org.cardseal.command.serving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.authority.keys.Authority;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Services;
import org.cardseal.server.storage.DataFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Set up an authority on the AWS stack that the environment names, or update its page."
            + " infra/deploy.sh runs this.")
public final class SetupCommand extends Subcommand {
  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "Where to write admin.token, first-admin.link and anchor.pem.")
  Path data;

  @Option(
      names = "--name",
      required = true,
      paramLabel = "TEXT",
      description = "The authority's name.")
  String name;

  @Option(
      names = "--country",
      required = true,
      paramLabel = "CODE",
      description = "Its country, such as HU.")
  String country;

  @Option(
      names = "--registration-number",
      required = true,
      paramLabel = "TEXT",
      description = "Its registration number.")
  String registrationNumber;

  @Option(names = "--dry-run", description = "Only check the name, country and number.")
  boolean dryRun;

  @Override
  protected int run(Terminal terminal) throws IOException {
    Authority asked = Authority.of(name, country, registrationNumber);
    if (dryRun) {
      return OK;
    }
    Services services = StackSetup.run(terminal, data, asked);
    Authority authority = services.keyring().authority();
    if (!authority.equals(asked)) {
      terminal.warn(
          "This stack already has an authority. The name, country and number given are not used.");
    }
    terminal.say(authority.name() + " is set up, and its trust list is published.");
    Path token = data.resolve(DataFolder.ADMIN_TOKEN);
    if (Files.exists(token)) {
      terminal.say("Admin token: " + token);
    }
    terminal.say("Anchor for verifiers: " + data.resolve(FirstRun.ANCHOR_FILE));
    FirstAdmin.invite(terminal, services, data);
    return OK;
  }
}
