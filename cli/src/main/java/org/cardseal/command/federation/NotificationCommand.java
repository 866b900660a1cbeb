package org.cardseal.command.federation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.cardseal.client.Reply;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.CommandGroup;
import org.cardseal.command.base.Terminal;
import org.cardseal.federation.notification.Contact;
import org.cardseal.federation.notification.NotificationRoutes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Tell other authorities who this one is, and which seals are its own.",
    subcommands = {NotificationCommand.SetContact.class, NotificationCommand.Export.class})
public final class NotificationCommand extends CommandGroup {
  @Command(
      name = "contact",
      description = "Set the contact that notifications and the public page give.")
  static final class SetContact extends ApiCommand {
    @Option(
        names = "--email",
        required = true,
        paramLabel = "ADDRESS",
        description = "An e-mail address.")
    String email;

    @Option(
        names = "--telephone",
        required = true,
        paramLabel = "NUMBER",
        description = "A telephone number.")
    String telephone;

    @Option(names = "--terms", paramLabel = "URL", description = "The page of the cards' terms.")
    @Nullable String terms;

    @Option(
        names = "--information",
        paramLabel = "URL",
        description = "A page of further information.")
    @Nullable String information;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.send(
          "PUT", "/v1/notification/contact", new Contact(email, telephone, terms, information));
      terminal.say("Saved. Next: cardseal notification export --out notification.json");
      return OK;
    }
  }

  @Command(name = "export", description = "Write the notification, as JSON or as a page.")
  static final class Export extends ApiCommand {
    @Option(
        names = "--out",
        paramLabel = "FILE",
        description =
            "Where to write it (default: print it). A name that ends in .html gets the page.")
    @Nullable Path out;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      boolean page = String.valueOf(out).toLowerCase(Locale.ROOT).matches(".*\\.html?");
      Reply reply = api.get(page ? "/v1/notification/page" : "/v1/notification");
      int code = emit(terminal, out, page ? reply.text() : reply.json().toPrettyString() + "\n");
      Reply warnings = api.client().get(NotificationRoutes.WARNINGS);
      // A server of an earlier release has no such route.
      if (warnings.status() != 404) {
        warnings
            .orThrow()
            .as(NotificationRoutes.Warnings.class)
            .warnings()
            .forEach(warning -> terminal.warn("Warning: " + warning));
      }
      return code;
    }
  }
}
