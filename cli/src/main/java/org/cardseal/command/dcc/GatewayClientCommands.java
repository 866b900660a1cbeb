package org.cardseal.command.dcc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.platform.json.Json;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.types.dcc.gateway.client.ClientKeys;
import org.cardseal.types.dcc.gateway.client.ClientRoutes;
import org.cardseal.types.dcc.gateway.client.ClientStatus;
import org.cardseal.types.dcc.gateway.client.Membership;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What an authority does to take part in a gateway. */
final class GatewayClientCommands {
  private static final String PATH = "/v1/gateway/link";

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
      ClientKeys.Application ours =
          api.send("POST", PATH + "/certificates", Map.of("renew", renew))
              .as(ClientKeys.Application.class);
      write(terminal, "tls.pem", ours.tls());
      write(terminal, "upload.pem", ours.upload());
      if (ours.csca().isEmpty()) {
        terminal.warn("There is no CSCA yet, as this authority has no key for COVID certificates.");
      } else {
        write(terminal, "csca.pem", ours.csca());
      }
      terminal.say("Send these files, and confirm their fingerprints by another channel.");
      return OK;
    }

    private void write(Terminal terminal, String name, String pem) throws IOException {
      Path file = out.resolve(name);
      DurableFiles.write(file, Bytes.utf8(pem));
      GatewayFiles.certificates(file).forEach(one -> terminal.say(one.thumbprint() + "  " + file));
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
      api.send("PUT", PATH, request);
      return show(terminal, api.post(PATH + "/sync"));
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
      return show(terminal, api.post(PATH + "/sync"));
    }
  }

  @Command(
      name = "status",
      description = "Show how the last exchange went. Exits 1 if it had a problem.")
  static final class Show extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      return show(terminal, api.get(PATH));
    }
  }

  @Command(
      name = "batches",
      description = "List the revocation batches that this authority has sent, newest first.")
  static final class Batches extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      List<Membership.BatchView> batches =
          api.get(PATH + "/batches").as(ClientRoutes.BatchList.class).batches();
      for (Membership.BatchView batch : batches) {
        terminal.say(
            "%s  sent %s  entries %d  %s"
                .formatted(
                    batch.batchId(),
                    batch.sentAt(),
                    batch.entries(),
                    batch.deleted() ? "deleted" : "expires " + batch.expires()));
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
      api.delete(PATH + "/batches/" + ApiClient.escape(id));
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
      api.delete(PATH);
      terminal.say(
          "This authority has left. Ask the gateway's operator to remove it, as it sends no more revocations.");
      return OK;
    }
  }

  private static int show(Terminal terminal, Reply reply) {
    ClientStatus status = reply.as(ClientStatus.class);
    terminal.say("Gateway: " + Objects.toString(status.url(), "none"));
    terminal.say(
        "Last exchange without a problem: " + Objects.toString(status.syncedAt(), "never"));
    for (ClientStatus.Country country : status.countries()) {
      terminal.say(
          "  %s: DSCs %d, revocations %s"
              .formatted(
                  country.country(),
                  country.signers(),
                  country.freshUntil() != null
                      ? "relied on until " + country.freshUntil()
                      : "not complete yet"));
    }
    terminal.out().flush();
    status.warnings().forEach(terminal::warn);
    status.problems().forEach(terminal::warn);
    return status.problems().isEmpty() ? Subcommand.OK : Subcommand.REFUSED;
  }
}
