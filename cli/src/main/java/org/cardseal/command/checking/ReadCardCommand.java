package org.cardseal.command.checking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.chip.Readers;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.vehicle.ChipFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Copy the files of a vehicle registration card from a PC/SC card reader.",
    footer = "%nNothing is verified: give the copy to \"cardseal verify\", or to the page.")
public final class ReadCardCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "A name that ends in .zip, or else a folder (default: ${DEFAULT-VALUE}).")
  Path out = Path.of("card.zip");

  @Option(
      names = "--reader",
      paramLabel = "NAME",
      description = "Part of the reader's name, if several hold a card.")
  String reader = "";

  @Override
  protected int run(Terminal terminal) throws IOException {
    boolean zip = out.toString().toLowerCase(Locale.ROOT).endsWith(".zip");
    List<Path> targets =
        zip ? List.of(out) : ChipFiles.IDS.stream().map(ChipFiles::name).map(out::resolve).toList();
    for (Path target : targets) {
      if (Files.exists(target)) {
        throw new IOException(target + " exists already: choose another place with --out");
      }
    }
    if (Files.isRegularFile(out)) {
      throw new IOException(out + " is a file: give --out a folder, or a name that ends in .zip");
    }
    Map<String, Bytes> files = Readers.readCard(reader);
    if (zip) {
      DurableFiles.write(out, ChipFiles.pack(files));
    } else {
      for (Map.Entry<String, Bytes> file : files.entrySet()) {
        DurableFiles.write(out.resolve(file.getKey()), file.getValue());
      }
    }
    files.forEach((name, content) -> terminal.say(name + ": " + content.length() + " bytes"));
    terminal.say("Saved in " + out + ". Its seals were not checked: use \"cardseal verify\".");
    return OK;
  }
}
