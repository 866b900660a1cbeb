package org.cardseal.command.dcc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.platform.json.Json;
import org.cardseal.server.storage.DurableFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What an authority does to take part in a gateway. */
final class GatewayClientCommands {
  private static final String LINK = "/v1/gateway/link";

  private GatewayClientCommands() {}

  @Command(
      name = "apply",
      description = "Write this authority's certificates, for a gateway's operator to enrol.")
  static final class Apply extends ApiCommand {
    @Option(
        names = "--out",
        required = true,
        paramLabel = "DIR",
        description = "Where to write them.")
    Path out;

    @Option(
        names = "--renew",
        description = "Make new TLS and upload keys, which take over once they are enrolled.")
    boolean renew;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      JsonNode reply = api.send("POST", LINK + "/certificates", Map.of("renew", renew));
      for (String name : List.of("tls", "upload", "csca")) {
        String pem = reply.path(name).asText();
        Path file = out.resolve(name + ".pem");
        if (pem.isEmpty()) {
          terminal.warn(
              "There is no CSCA yet, as this authority has no key for COVID certificates.");
        } else {
          DurableFiles.write(file, Bytes.utf8(pem));
          GatewayFiles.certificates(file)
              .forEach(one -> terminal.say(one.thumbprint() + "  " + file));
        }
      }
      terminal.say("Send these files, and confirm their fingerprints by another channel.");
      return OK;
    }
  }

  @Command(name = "join", description = "Exchange with a gateway from now on, every five minutes.")
  static final class Join extends ApiCommand {
    @Parameters(paramLabel = "URL", description = "The gateway's address.")
    String url;

    @Option(
        names = "--anchor",
        required = true,
        paramLabel = "PEM",
        description = "Its trust anchor's certificate; two during a change of anchor.")
    List<Path> anchors;

    @Option(
        names = "--server-certificate",
        paramLabel = "PEM",
        description = "Its TLS certificate or that one's CA, if no public CA issued it.")
    List<Path> servers = new ArrayList<>();

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      ObjectNode request = Json.object().put("url", url).put("anchor", pem(anchors));
      if (!servers.isEmpty()) {
        request.put("serverCertificate", pem(servers));
      }
      api.send("PUT", LINK, request);
      return show(terminal, api.post(LINK + "/sync"));
    }

    private static String pem(List<Path> files) throws IOException {
      StringBuilder pem = new StringBuilder();
      for (Path file : files) {
        pem.append(GatewayFiles.pem(GatewayFiles.certificates(file)));
      }
      return pem.toString();
    }
  }

  @Command(name = "sync", description = "Exchange with the gateway now.")
  static final class SyncNow extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      return show(terminal, api.post(LINK + "/sync"));
    }
  }

  @Command(
      name = "status",
      description = "Show how the last exchange went. Exits 1 if it had a problem.")
  static final class Show extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      return show(terminal, api.get(LINK).json());
    }
  }

  @Command(
      name = "batches",
      description = "List the revocation batches that this authority has sent, newest first.")
  static final class Batches extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      JsonNode batches = api.get(LINK + "/batches").json().path("batches");
      for (JsonNode batch : batches) {
        terminal.say(
            "%s  sent %s  entries %d  %s"
                .formatted(
                    batch.path("batchId").asText(),
                    batch.path("sentAt").asText(),
                    batch.path("entries").asInt(),
                    batch.path("deleted").asBoolean()
                        ? "deleted"
                        : "expires " + batch.path("expires").asText()));
      }
      if (batches.isEmpty()) {
        terminal.say("No batch of this authority is at the gateway.");
      }
      return OK;
    }
  }

  @Command(
      name = "delete-batch",
      description = "Delete one of this authority's batches at the gateway.")
  static final class DeleteBatch extends ApiCommand {
    @Parameters(paramLabel = "ID", description = "As \"gateway batches\" lists it.")
    String id;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.delete(LINK + "/batches/" + ApiClient.escape(id));
      terminal.say(
          "The batch is deleted. Other countries will accept its certificates again; here they stay revoked.");
      return OK;
    }
  }

  @Command(
      name = "leave",
      description = "Stop exchanging, and stop trusting the other countries' signers.")
  static final class Leave extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.delete(LINK);
      terminal.say(
          "This authority has left. Ask the gateway's operator to remove it, as it sends no more revocations.");
      return OK;
    }
  }

  private static int show(Terminal terminal, JsonNode status) {
    terminal.say("Gateway: " + status.path("url").asText("none"));
    terminal.say("Last exchange without a problem: " + status.path("syncedAt").asText("never"));
    for (JsonNode country : status.path("countries")) {
      terminal.say(
          "  %s: DSCs %d, revocations %s"
              .formatted(
                  country.path("country").asText(),
                  country.path("signers").asInt(),
                  country.has("freshUntil")
                      ? "relied on until " + country.path("freshUntil").asText()
                      : "not complete yet"));
    }
    terminal.out().flush();
    status.path("warnings").forEach(warning -> terminal.warn(warning.asText()));
    status.path("problems").forEach(problem -> terminal.warn(problem.asText()));
    return status.path("problems").isEmpty() ? Subcommand.OK : Subcommand.REFUSED;
  }
}
