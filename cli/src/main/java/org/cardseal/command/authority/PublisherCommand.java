package org.cardseal.command.authority;

import java.io.IOException;
import java.util.Map;
import org.cardseal.authority.keys.PublisherView;
import org.cardseal.client.Reply;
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
      return show(terminal, api.get(PATH));
    }
  }

  @Command(
      name = "rotate",
      description = "Publish with a new key. Devices that pin an older one follow.")
  static final class Rotate extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      String current = api.get(PATH).as(PublisherView.class).current();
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

  private static int show(Terminal terminal, Reply reply) {
    PublisherView keys = reply.as(PublisherView.class);
    for (String key : keys.pinned()) {
      terminal.say(key + (key.equals(keys.current()) ? "  publishes" : "  still pinned"));
    }
    return OK;
  }
}
