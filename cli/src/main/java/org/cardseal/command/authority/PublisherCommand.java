package org.cardseal.command.authority;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.CommandGroup;
import org.cardseal.command.base.Terminal;
import picocli.CommandLine.Command;

@Command(
    description = "Rotate the key that signs the trust list.",
    subcommands = {
      PublisherCommand.Show.class,
      PublisherCommand.Rotate.class,
      PublisherCommand.Unpin.class
    })
public final class PublisherCommand extends CommandGroup {
  private static final String PATH = "/v1/publisher";

  @Command(name = "show", description = "Show the keys that verifiers pin.")
  static final class Show extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      return show(terminal, api.get(PATH).json());
    }
  }

  @Command(
      name = "rotate",
      description = "Publish with a new key. Devices that pin an older one follow.")
  static final class Rotate extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      JsonNode current = api.get(PATH).json().path("current");
      return show(terminal, api.send("POST", PATH + "/rotate", Map.of("current", current)));
    }
  }

  @Command(name = "unpin", description = "Leave only the present key in anchor.pem.")
  static final class Unpin extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      return show(terminal, api.post(PATH + "/unpin"));
    }
  }

  private static int show(Terminal terminal, JsonNode keys) {
    for (JsonNode key : keys.path("pinned")) {
      terminal.say(
          key.asText() + (key.equals(keys.path("current")) ? "  publishes" : "  still pinned"));
    }
    return OK;
  }
}
