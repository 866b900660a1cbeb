package org.cardseal.command.authority;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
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
    JsonNode status = api.get("/v1/status").json();
    if (json) {
      terminal.say(status.toString());
    } else {
      describe(terminal, status, api.get("/v1/me").json());
    }
    return status.path("warnings").isEmpty() ? OK : REFUSED;
  }

  private static void describe(Terminal terminal, JsonNode status, JsonNode me) {
    terminal.say(
        status.at("/authority/name").asText()
            + ", "
            + status.at("/authority/registrationNumber").asText());
    terminal.say("You are " + me.path("name").asText() + " (" + words(me.path("roles")) + ").");
    if (status.has("list")) {
      terminal.say(
          "The trust list is from %s, and good until %s."
              .formatted(
                  status.at("/list/issuedAt").asText(), status.at("/list/nextUpdate").asText()));
    }
    status.path("keys").forEach(key -> TrustText.key(terminal, key));
    status.path("warnings").forEach(warning -> terminal.say("Warning: " + warning.asText()));
  }
}
