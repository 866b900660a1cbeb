package org.cardseal.command.authority;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.cardseal.authority.staff.TokenRoutes;
import org.cardseal.authority.staff.TokenView;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.aws.AwsBackend;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.CommandGroup;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Services;
import org.cardseal.platform.json.Json;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.server.storage.DurableFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Give each program a token, and take it back.",
    subcommands = {
      TokensCommand.ListAll.class,
      TokensCommand.Create.class,
      TokensCommand.Revoke.class,
      TokensCommand.Recover.class
    })
public final class TokensCommand extends CommandGroup {
  private static final String PATH = "/v1/tokens";

  @Command(name = "list", description = "Show every token, without its secret.")
  static final class ListAll extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.get(PATH)
          .as(TokenRoutes.TokenList.class)
          .tokens()
          .forEach(token -> terminal.say(describe(token)));
      return OK;
    }
  }

  @Command(name = "create", description = "Make a token, and print its secret, once.")
  static final class Create extends ApiCommand {
    @Parameters(paramLabel = "NAME", description = "Who or what will use it.")
    String name;

    @Option(
        names = {"--roles", "--role"},
        required = true,
        split = ",",
        paramLabel = "ROLE",
        description = "issuer, revoker, auditor or admin.")
    List<String> roles;

    @Option(
        names = "--expires",
        paramLabel = "DATE",
        description = "Its last day, as YYYY-MM-DD (default: in a year).")
    @Nullable String expires;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      ObjectNode request = Json.object().put("name", name).put("expires", expires);
      roles.forEach(request.putArray("roles")::add);
      TokenView token = api.send("POST", PATH, request).as(TokenView.class);
      terminal.warn(describe(token));
      terminal.warn("Keep this secret. It cannot be shown again.");
      terminal.say(Objects.requireNonNull(token.token()));
      return OK;
    }
  }

  @Command(name = "revoke", description = "End a token at once.")
  static final class Revoke extends ApiCommand {
    @Parameters(paramLabel = "ID", description = "The token, as \"cardseal tokens list\" names it.")
    String id;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      terminal.say(describe(api.delete(Api.path(PATH + "/{}", id)).as(TokenView.class)));
      return OK;
    }
  }

  @Command(
      name = "recover",
      description =
          "Write a new admin.token, if no admin can get in. A local server must be stopped.")
  static final class Recover extends Subcommand {
    @Option(
        names = "--data",
        required = true,
        paramLabel = "DIR",
        description = "The data folder. With --aws, where to write the token.")
    Path data;

    @Option(
        names = "--aws",
        description = "For the AWS stack that the environment names, with your AWS credentials.")
    boolean aws;

    @Override
    protected int run(Terminal terminal) throws IOException {
      if (aws) {
        recover(stack(terminal).tokens());
      } else {
        try (DataFolder folder = LocalServer.resume(terminal, data)) {
          recover(folder.services().tokens());
        }
      }
      terminal.say(
          "Wrote "
              + data.resolve(DataFolder.ADMIN_TOKEN)
              + ". Earlier tokens work until they are revoked.");
      return OK;
    }

    private Services stack(Terminal terminal) throws IOException {
      if (DataFolder.isIn(data)) {
        throw new IOException(data + " is a local authority's folder: with --aws, give another");
      }
      Services services = new Services(AwsBackend.of(terminal.environment(), terminal.clock()));
      services.replay().run();
      if (!services.keyring().isFounded()) {
        throw new IOException("this stack has no authority: run infra/deploy.sh first");
      }
      return services;
    }

    private void recover(Tokens tokens) throws IOException {
      String token = tokens.generate();
      tokens.recoverAdmin(token);
      DurableFiles.write(data.resolve(DataFolder.ADMIN_TOKEN), Bytes.utf8(token + "\n"));
    }
  }

  private static String describe(TokenView token) {
    return "%s  %-7s  until %-20s  %s (%s)"
        .formatted(
            token.id(),
            token.state(),
            token.revoked() != null
                ? token.revoked()
                : Objects.toString(token.expires(), "revoked"),
            token.name(),
            ApiCommand.words(token.roles()));
  }
}
