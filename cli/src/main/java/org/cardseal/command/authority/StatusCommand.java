package org.cardseal.command.authority;

import java.io.IOException;
import org.cardseal.app.status.StatusView;
import org.cardseal.authority.staff.TokenView;
import org.cardseal.client.Reply;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Show the keys and the trust list's freshness. Exits with 1 if anything needs attention.")
public final class StatusCommand extends ApiCommand {
  @Option(names = "--json", description = "Print the API's reply instead.")
  boolean json;

  @Override
  protected int run(Terminal terminal, Api api) throws IOException {
    Reply reply = api.get("/v1/status");
    StatusView status = reply.as(StatusView.class);
    if (json) {
      terminal.say(reply.text());
    } else {
      describe(terminal, status, api.get("/v1/me").as(TokenView.class));
    }
    return status.warnings().isEmpty() ? OK : REFUSED;
  }

  private static void describe(Terminal terminal, StatusView status, TokenView me) {
    terminal.say(status.authority().name() + ", " + status.authority().registrationNumber());
    terminal.say("You are " + me.name() + " (" + words(me.roles()) + ").");
    if (status.list() != null) {
      terminal.say(
          "The trust list is from %s, and good until %s."
              .formatted(status.list().issuedAt(), status.list().nextUpdate()));
    }
    status.keys().forEach(key -> TrustText.key(terminal, key));
    StatusView.Others others = status.others();
    if (others != null && others.count() > 0) {
      terminal.say("Other authorities in the list: " + others.count());
      others.routes().forEach(route -> TrustText.route(terminal, route));
      if (others.routes().size() < others.count()) {
        terminal.say("\"cardseal sources routes\" shows them all.");
      }
    }
    if (status.codedNotes() != null) {
      status.codedNotes().forEach(note -> terminal.say("Note: " + note.detail()));
    }
    status.warnings().forEach(warning -> terminal.say("Warning: " + warning));
  }
}
