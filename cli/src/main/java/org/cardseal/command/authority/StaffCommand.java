package org.cardseal.command.authority;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cardseal.authority.passkeys.PersonView;
import org.cardseal.authority.passkeys.StaffRoutes;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.CommandGroup;
import org.cardseal.command.base.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Invite people to sign in with a passkey, and remove them.",
    subcommands = {
      StaffCommand.ListAll.class,
      StaffCommand.Invite.class,
      StaffCommand.Reinvite.class,
      StaffCommand.Remove.class
    })
public final class StaffCommand extends CommandGroup {
  private static final String ID = "The person, as \"cardseal staff list\" names them.";

  @Command(name = "list", description = "Show every member of staff.")
  static final class ListAll extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.get(StaffRoutes.PATH)
          .as(StaffRoutes.StaffList.class)
          .staff()
          .forEach(person -> terminal.say(describe(person)));
      return OK;
    }
  }

  @Command(name = "invite", description = "Add a person, and print their link, once.")
  static final class Invite extends ApiCommand {
    @Parameters(paramLabel = "NAME", description = "As the audit trail is to name them.")
    String name;

    @Option(
        names = {"--roles", "--role"},
        required = true,
        split = ",",
        paramLabel = "ROLE",
        description = "issuer, revoker, auditor or admin.")
    List<String> roles;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      Map<String, Object> request = Map.of("name", name, "roles", roles);
      return show(terminal, api.send("POST", StaffRoutes.PATH, request).as(PersonView.class));
    }
  }

  @Command(name = "reinvite", description = "End a person's passkeys, and print a new link.")
  static final class Reinvite extends ApiCommand {
    @Parameters(paramLabel = "ID", description = ID)
    String id;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      String path = Api.path(StaffRoutes.PATH + "/{}/invitation", id);
      return show(terminal, api.post(path).as(PersonView.class));
    }
  }

  @Command(name = "remove", description = "End a person's access at once, and for good.")
  static final class Remove extends ApiCommand {
    @Parameters(paramLabel = "ID", description = ID)
    String id;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.delete(Api.path(StaffRoutes.PATH + "/{}", id));
      terminal.say("Removed " + id + ".");
      return OK;
    }
  }

  private static int show(Terminal terminal, PersonView invited) {
    terminal.warn(describe(invited));
    terminal.warn("Give this link to them alone. It works once, until " + invited.invitedUntil());
    terminal.say(Objects.requireNonNull(invited.link()));
    return ApiCommand.OK;
  }

  private static String describe(PersonView person) {
    return "%s  %-16s  %s (%s)"
        .formatted(person.id(), person.state(), person.name(), ApiCommand.words(person.roles()));
  }
}
