package org.cardseal.command.cards;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.ApiOptions;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.documents.pdf.Arrangement;
import org.cardseal.issuing.printing.PrintRoutes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a test page that shows which offset a printer needs.")
public final class AlignmentCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "TYPE", description = "disability, parking or vehicle.")
  String type;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The PDF to write.")
  Path out;

  @Option(names = "--sheets", description = "For A4 sheets, and not for a card printer.")
  boolean sheets;

  @Mixin OffsetOptions offset;

  @Mixin ApiOptions api;

  @Override
  protected int run(Terminal terminal) throws IOException {
    String layout = (sheets ? Arrangement.SHEETS : Arrangement.PAGES).label();
    Object request = Map.of("type", type, "layout", layout, "offset", offset.read());
    Bytes pdf =
        api.connect(terminal)
            .post("/v1/prints/alignment", request)
            .orThrow()
            .as(PrintRoutes.Print.class)
            .pdf();
    Files.write(out, requireNonNull(pdf).toArray());
    terminal.say("Print " + out + " at its actual size, on both sides.");
    return OK;
  }
}
