package org.cardseal.chip;

import static org.cardseal.chip.StatusWord.END_OF_FILE;
import static org.cardseal.chip.StatusWord.NOT_FOUND;
import static org.cardseal.chip.StatusWord.OK;
import static org.cardseal.chip.StatusWord.OUTSIDE_FILE;
import static org.cardseal.chip.StatusWord.WRONG_LENGTH;

import java.io.IOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.cardseal.bytes.Bytes;
import org.cardseal.vehicle.ChipFiles;
import org.cardseal.vehicle.VehicleFormat;

/**
 * One reading of one card. The kind of card is told by which selections succeed. Its answer to
 * reset is not used, as that changes with each new stock of chips.
 */
final class ChipReader {
  private static final int SELECT = 0xa4;
  private static final int READ_BINARY = 0xb0;
  private static final int BY_FILE_ID = 2;
  private static final int BY_NAME = 4;

  /** The most that a short Le can ask for. */
  private static final int BLOCK = 256;

  /** What the readers of Serbian cards ask for. */
  private static final int SERBIAN_BLOCK = 100;

  /** Serbia's three generations: a card manager, an applet, and the directory of the files. */
  private static final List<List<String>> SERBIAN_NAMES =
      List.of(
          List.of(
              "A0000001510000",
              "A000000077010800070000FE00000100",
              "A000000077010800070000FE0000ADF2"),
          List.of(
              "A000000003000000", "F381000002534552564C040201", "A000000077010800070000FE0000ADF2"),
          List.of(
              "A000000018434D00", "A0000000183414010065564C2D303031", "A00000001865564C2D303031"));

  /** A form of SELECT: what it asks to be told, and whether it has an Le. */
  private record Form(int p2, int expected) {}

  private static final Form SILENT = new Form(0x0c, 0);
  private static final Form PLAIN = new Form(0, 0);
  private static final List<Form> APPLICATION_FORMS = List.of(new Form(0, BLOCK), SILENT);

  /** The directive's, as Dutch cards take it; then Serbian readers'; then Austrian and Slovak. */
  private static final List<Form> FILE_FORMS = List.of(new Form(4, BLOCK), new Form(4, 0), SILENT);

  private final CardChannel channel;
  private boolean serbian;
  private int block = BLOCK;

  ChipReader(CardChannel channel) {
    this.channel = channel;
  }

  /** The six files, by name. */
  Map<String, Bytes> readAll() throws IOException {
    selectApplication();
    Map<String, Bytes> files = new LinkedHashMap<>();
    for (String id : ChipFiles.IDS) {
      ResponseAPDU selected = selectFile(id);
      if (selected.getSW() != OK) {
        throw refusal("selecting file " + id, selected);
      }
      files.put(ChipFiles.name(id), read(id, FileSize.of(selected.getData())));
    }
    return files;
  }

  /** Stops at the first selection that works: a further one would undo it. */
  private void selectApplication() throws IOException {
    String step = "selecting the registration application";
    ResponseAPDU union =
        select(step, BY_NAME, VehicleFormat.applicationId().hex(), APPLICATION_FORMS);
    if (union.getSW() == OK) {
      return;
    }
    for (List<String> names : SERBIAN_NAMES) {
      if (select(step, BY_NAME, names.get(0), List.of(PLAIN)).getSW() == OK) {
        // Many other cards have this card manager too, so the first file must also be found.
        select(step, BY_NAME, names.get(1), List.of(PLAIN));
        select(step, BY_NAME, names.get(2), List.of(SILENT));
        if (selectFile(ChipFiles.IDS.get(0)).getSW() == OK) {
          serbian = true;
          block = SERBIAN_BLOCK;
          return;
        }
      }
    }
    throw new IOException(
        refusal(step, union).getMessage() + ". Is this a vehicle registration card?");
  }

  private ResponseAPDU selectFile(String id) throws IOException {
    return select("selecting file " + id, BY_FILE_ID, id, FILE_FORMS);
  }

  /** Tries each form until the card understands one. */
  private ResponseAPDU select(String step, int by, String hex, List<Form> forms)
      throws IOException {
    Form form = forms.get(0);
    byte[] name = HexFormat.of().parseHex(hex);
    ResponseAPDU answer =
        send(step, new CommandAPDU(0, SELECT, by, form.p2(), name, form.expected()));
    return answer.getSW() == OK || answer.getSW() == NOT_FOUND || forms.size() == 1
        ? answer
        : select(step, by, hex, forms.subList(1, forms.size()));
  }

  private Bytes read(String id, FileSize size) throws IOException {
    Bytes content = Bytes.EMPTY;
    int most = block;
    boolean lastWasShort = false;
    while (content.length() < size.atMost()) {
      int offset = content.length();
      String step = "reading file " + id + " at offset " + offset;
      if (offset >= ChipFiles.MAX_FILE_BYTES) {
        throw new IOException(step + " failed: the file goes on beyond the reach of READ BINARY");
      }
      int asked = Math.min(most, size.atMost() - offset);
      ResponseAPDU answer =
          send(step, new CommandAPDU(0, READ_BINARY, offset >> 8, offset & 0xff, asked));
      int word = answer.getSW();
      if (word == WRONG_LENGTH && asked > 1) {
        // The card's buffer is smaller, or it will not be asked for more than the file has left.
        most = asked / 2;
        continue;
      }
      content = content.concat(Bytes.of(answer.getData()));
      if (word != OK || answer.getNr() == 0) {
        boolean saysEnd = List.of(OK, END_OF_FILE, OUTSIDE_FILE, WRONG_LENGTH).contains(word);
        if (!(saysEnd || lastWasShort) || content.length() < size.atLeast()) {
          throw refusal(step, answer);
        }
        break;
      }
      // Slovak readers stop after a short block, so nobody knows how those cards refuse the next.
      lastWasShort = answer.getNr() < asked;
      if (serbian && !id.startsWith("E")) {
        // The rest is padding that is not signed, and of no known value.
        size = size.declaredBy(content, id.startsWith("D") ? 2 : 1);
      }
    }
    return content.slice(0, Math.min(content.length(), size.atMost()));
  }

  private ResponseAPDU send(String step, CommandAPDU command) throws IOException {
    try {
      return channel.transmit(command);
    } catch (CardException | IllegalStateException | IllegalArgumentException e) {
      // The last two are the JDK's for a card that has gone, and for an answer without a status.
      throw Readers.failure(step, e);
    }
  }

  private static IOException refusal(String step, ResponseAPDU answer) {
    String word = StatusWord.describe(answer.getSW());
    return new IOException(
        step + " failed: the card answered " + word + (answer.getSW() == OK ? " and no data" : ""));
  }
}
