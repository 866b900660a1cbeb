package org.cardseal.vehicle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.zip.ZipReader;
import org.cardseal.zip.ZipWriter;

/** The six files of a chip (Annex I III.10), and the zip in which they travel. */
public final class ChipFiles {
  /** File identifiers: the data, signature and certificate of set A, then those of set B. */
  public static final List<String> IDS = List.of("D001", "E001", "C001", "D011", "E011", "C011");

  /** The six files take some 5 KB; this leaves room for PDFs and national files beside them. */
  static final int MAX_ZIP_BYTES = 1 << 20;

  /** READ BINARY has an offset of 15 bits, so a chip's file cannot be longer. */
  public static final int MAX_FILE_BYTES = 1 << 15;

  /** The console wraps a card's zip in another, and mail may wrap that. Each is read whole. */
  private static final int MAX_INNER_ZIPS = 4;

  private ChipFiles() {}

  /** Whether a path ends in one of the six names, in any case, with or without {@code .bin}. */
  public static boolean isChipFile(String path) {
    return IDS.contains(id(path));
  }

  /**
   * Packs files, by their paths, into the form that the verifier takes. It checks nothing: the
   * verifier reports a file that is missing, repeated or too large.
   */
  public static Bytes pack(Map<String, Bytes> files) {
    return ZipWriter.write(files);
  }

  /** Whether a zip holds any of the six files, or is too damaged to tell. */
  static boolean mayBeIn(Bytes zipped) {
    try {
      return !find(zipped).isEmpty();
    } catch (MalformedException unreadable) {
      return true;
    }
  }

  /**
   * The six files in the order of {@link #IDS}, from any folder of the zip. Others are ignored.
   *
   * @throws MalformedException unless the zip holds each exactly once, within the limits
   */
  public static List<Bytes> unpack(Bytes zipped) {
    if (zipped.length() > MAX_ZIP_BYTES) {
      throw new MalformedException("the zip is larger than " + MAX_ZIP_BYTES + " bytes");
    }
    Map<String, Bytes> found = find(zipped);
    List<Bytes> files = new ArrayList<>();
    for (String id : IDS) {
      Bytes file = found.get(id);
      if (file == null) {
        throw new MalformedException("the vehicle card's file " + name(id) + " is missing");
      }
      files.add(file);
    }
    return files;
  }

  /** The chip's files by their identifiers. A zip that has none is searched for zips that do. */
  private static Map<String, Bytes> find(Bytes zipped) {
    Map<String, Bytes> found = new HashMap<>();
    List<Bytes> zips = new ArrayList<>(List.of(zipped));
    for (int i = 0; i < zips.size(); i++) {
      ZipReader zip = new ZipReader(zips.get(i));
      if (!addChipFiles(zip, found)) {
        addInnerZips(zip, zips);
      }
    }
    return found;
  }

  private static boolean addChipFiles(ZipReader zip, Map<String, Bytes> found) {
    int before = found.size();
    for (ZipReader.Entry entry : zip.entries()) {
      String id = id(entry.name());
      if (IDS.contains(id) && found.put(id, zip.read(entry, name(id), MAX_FILE_BYTES)) != null) {
        throw new MalformedException(name(id) + " is there twice: check one card at a time");
      }
    }
    return found.size() > before;
  }

  private static void addInnerZips(ZipReader zip, List<Bytes> zips) {
    for (ZipReader.Entry entry : zip.entries()) {
      String name = id(entry.name());
      // macOS adds a file of attributes for each file, under the same name after "._".
      if (name.endsWith(".ZIP") && !name.startsWith("._")) {
        if (zips.size() > MAX_INNER_ZIPS) {
          throw new MalformedException(
              "the zip holds more than "
                  + MAX_INNER_ZIPS
                  + " other zips: check one card at a time");
        }
        zips.add(zip.read(entry, "a zip in the zip", MAX_ZIP_BYTES));
      }
    }
  }

  /** The name under which the file with this identifier is saved. */
  public static String name(String id) {
    return id + ".bin";
  }

  private static String id(String path) {
    String name =
        capitals(path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
    return name.endsWith(".BIN") ? name.substring(0, name.length() - 4) : name;
  }

  /** Only for ASCII. {@code toUpperCase} would bring Unicode's tables into the page. */
  static String capitals(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= 'a' && letters[i] <= 'z') {
        letters[i] = (char) (letters[i] - 'a' + 'A');
      }
    }
    return new String(letters);
  }
}
