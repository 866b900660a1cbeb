package org.cardseal.command.cards;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cardseal.bulk.PhotoFiles;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.documents.picture.Photograph;
import org.cardseal.documents.table.YesOrNo;
import org.cardseal.issuing.registry.CardView;
import org.cardseal.issuing.registry.IssuingRoutes;
import org.cardseal.issuing.registry.Reason;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.scan.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Issue a new card and revoke the old one, in one step that is safe to repeat.")
public final class ReplaceCommand extends ApiCommand {
  @Parameters(
      index = "0",
      paramLabel = "TYPE",
      description = "disability, parking, dcc or vehicle.")
  String type;

  @Parameters(index = "1", paramLabel = "SERIAL", description = "The old card's serial.")
  String serial;

  @Parameters(
      index = "2..*",
      arity = "1..*",
      paramLabel = "FIELD=VALUE",
      description =
          "The new card, such as serial=HU124 givenName=Minta familyName=Példa expires=2031-05-31 photo=FILE.")
  Map<String, String> fields;

  @Option(
      names = "--reason",
      paramLabel = "WORD",
      description = "Why the old card is revoked (default: ${DEFAULT-VALUE}).")
  String reason = Reason.REPLACED.label();

  @Override
  protected int run(Terminal terminal, Api api) throws IOException {
    ObjectNode card = Json.tree(fields).put("type", type);
    String assistance = fields.get("assistance");
    if (assistance != null) {
      card.put("assistance", YesOrNo.read("assistance", assistance));
    }
    String photo = fields.get(PrintData.PHOTO);
    if (photo != null) {
      Bytes file = UserFiles.read(Path.of(photo), PhotoFiles.MAX_FILE_BYTES);
      try {
        card.putPOJO(PrintData.PHOTO, Photograph.open(file).portrait().jpeg());
      } catch (Refusal fault) {
        throw fault.about(PrintData.PHOTO);
      }
    }
    CardView successor =
        api.send(
                "POST",
                "/v1/replacements",
                Map.of("serial", serial, "reason", reason, "card", card))
            .as(IssuingRoutes.Replacement.class)
            .card();
    Objects.requireNonNullElse(successor.warnings(), List.<String>of()).forEach(terminal::warn);
    terminal.say(
        "%s is revoked. %s replaces it, with the id %s."
            .formatted(serial, successor.serial(), successor.id()));
    return OK;
  }
}
