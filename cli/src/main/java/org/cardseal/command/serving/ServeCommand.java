package org.cardseal.command.serving;

import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.app.setup.Specimen;
import org.cardseal.authority.keys.Authority;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Terminal;
import org.cardseal.command.dcc.GatewayListenerOptions;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.server.EmbeddedServer;
import org.cardseal.server.GatewayListener;
import org.cardseal.server.Reach;
import org.cardseal.server.storage.DataFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Run the server. The first start sets up an authority.")
public final class ServeCommand extends ServerCommand {
  static final Authority SPECIMEN = Specimen.AUTHORITY;

  @Option(names = "--name", paramLabel = "TEXT", description = "First start: the authority's name.")
  String name = SPECIMEN.name();

  @Option(
      names = "--country",
      paramLabel = "CODE",
      description = "First start: its country, such as HU.")
  String country = SPECIMEN.country();

  @Option(
      names = "--registration-number",
      paramLabel = "TEXT",
      description = "First start: its registration number.")
  String registrationNumber = SPECIMEN.registrationNumber();

  @Option(
      names = "--aws",
      description =
          "Keep the data in the AWS stack that the environment names, or in its emulator at"
              + " AWS_ENDPOINT_URL. The folder then holds only the token and the anchor.")
  boolean aws;

  @Mixin ReachOptions reachOptions;

  @Mixin GatewayListenerOptions gateway;

  @Override
  protected int run(Terminal terminal) throws IOException, InterruptedException {
    Authority asked = Authority.of(name, country, registrationNumber);
    Reach reach = reachOptions.reach(terminal, port);
    if (aws) {
      Services services = StackSetup.run(terminal, data, asked);
      try (EmbeddedServer server =
          EmbeddedServer.start(
              services, reach, EmbeddedServer.Company.BESIDE_A_STACK, Catalogue.chores())) {
        LocalServer.announce(terminal, data, server.url());
        serve(terminal, asked, reach, services, server);
      }
    } else {
      try (Serving serving = Serving.start(terminal, data, reach, asked)) {
        serving.closeOnExit();
        serve(terminal, asked, reach, serving.folder().services(), serving.server());
      }
    }
    return OK;
  }

  private void serve(
      Terminal terminal, Authority asked, Reach reach, Services services, EmbeddedServer server)
      throws IOException, InterruptedException {
    Authority authority = services.keyring().authority();
    if (!asked.equals(SPECIMEN) && !asked.equals(authority)) {
      terminal.warn(
          "This "
              + (aws ? "stack" : "folder")
              + " already has an authority. The name, country and number given are not used.");
    }
    URI served = reach.isPlainLoopback() ? server.url() : server.publicUrl();
    terminal.say("Serving " + authority.name() + " at " + served);
    terminal.say("Console for clerks: " + server.publicUrl() + "console/");
    if (!reach.isPlainLoopback()) {
      terminal.say("Listening at " + server.listening());
      terminal.say("Commands on this computer use " + server.url());
    }
    terminal.say("Admin token: " + data.resolve(DataFolder.ADMIN_TOKEN));
    terminal.say("Anchor for verifiers: " + data.resolve(FirstRun.ANCHOR_FILE));
    server.notes().forEach(terminal::say);
    server.cautions().forEach(caution -> terminal.warn("Warning: " + caution));
    FirstAdmin.invite(terminal, services, data);
    Optional<GatewayListener> listener = gateway.start(terminal, services, data);
    try {
      Serving.await(terminal);
    } finally {
      listener.ifPresent(GatewayListener::close);
    }
  }
}
