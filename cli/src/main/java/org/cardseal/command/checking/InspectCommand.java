package org.cardseal.command.checking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.command.base.Sentences;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.credential.Format;
import org.cardseal.credential.UnsupportedVersionException;
import org.cardseal.scan.CodeFiles;
import org.cardseal.scan.UnreadableException;
import org.cardseal.verify.Formats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Show each stage of decoding a credential. Nothing is verified.")
public final class InspectCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Anything that verify takes.")
  Path file;

  @Override
  protected int run(Terminal terminal) throws IOException {
    try {
      Bytes code = CodeFiles.read(file);
      terminal.say("code: " + code.length() + " bytes");
      Format format =
          Formats.BUILT_IN
              .recognising(code)
              .orElseThrow(() -> new MalformedException("the prefix is unknown"));
      terminal.say("type: " + format.type());
      format.decode(code, (stage, result) -> terminal.say(stage + ": " + diagnostic(result)));
      terminal.say("It is well-formed. Its seal was not checked: use \"cardseal verify\".");
      return OK;
    } catch (UnreadableException | MalformedException | UnsupportedVersionException e) {
      terminal.say("Decoding stopped here: " + Sentences.explain(e));
      return REFUSED;
    }
  }

  /** The diagnostic notation of RFC 8949 section 8. */
  private static String diagnostic(Cbor item) {
    if (item instanceof Cbor.Int number) {
      return Long.toString(number.value());
    } else if (item instanceof Cbor.Real number) {
      return Double.toString(number.value());
    } else if (item instanceof Cbor.Blob blob) {
      return "h'" + blob.value().hex() + "'";
    } else if (item instanceof Cbor.Text text) {
      return '"' + text.value().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    } else if (item instanceof Cbor.Tagged tagged) {
      return tagged.tag() + "(" + diagnostic(tagged.item()) + ")";
    } else if (item instanceof Cbor.Array array) {
      return array.items().stream()
          .map(InspectCommand::diagnostic)
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (item instanceof CborMap map) {
      return map.entries().entrySet().stream()
          .map(entry -> diagnostic(entry.getKey()) + ": " + diagnostic(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return item.toString().toLowerCase(Locale.ROOT);
  }
}
