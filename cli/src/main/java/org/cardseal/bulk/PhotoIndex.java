package org.cardseal.bulk;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardseal.platform.input.Refusal;

/**
 * Finds a row's photograph by a file's name or by a serial. Case and Unicode's forms do not count.
 */
final class PhotoIndex {
  /** A serial such as 12/2031 is in a file's name as 12_2031 or 12-2031. */
  private static final Pattern NOT_IN_NAMES = Pattern.compile("[\\\\/:*?\"<>|]");

  private static final Pattern PICTURE =
      Pattern.compile("\\.(jpe?g|jfif|png|webp|hei[cf]|avif|tiff?|bmp|gif)$");

  private final Map<String, List<PhotoFiles.Entry>> byName = new HashMap<>();
  private final Map<String, List<PhotoFiles.Entry>> byStem = new HashMap<>();

  PhotoIndex(List<PhotoFiles.Entry> files) {
    for (PhotoFiles.Entry file : files) {
      String name = lastPart(plain(file.path));
      byName.computeIfAbsent(name, key -> new ArrayList<>()).add(file);
      Matcher picture = PICTURE.matcher(name);
      if (picture.find()) {
        byStem.computeIfAbsent(picture.replaceFirst(""), key -> new ArrayList<>()).add(file);
      }
    }
  }

  /**
   * The file that a cell names, with or without its extension. If both have a folder, it must be
   * the same: cameras give the same names to different people's pictures.
   */
  PhotoFiles.Entry named(String cell) {
    String name = lastPart(plain(cell));
    String folder = folderOf(cell);
    List<PhotoFiles.Entry> found = byName.getOrDefault(name, byStem.getOrDefault(name, List.of()));
    List<PhotoFiles.Entry> agreeing =
        found.stream()
            .filter(file -> folder.isEmpty() || List.of("", folder).contains(folderOf(file.path)))
            .toList();
    if (agreeing.isEmpty() && !found.isEmpty()) {
      throw Refusal.invalid(
          "photo-elsewhere",
          "{} is not there. {} is in another folder.",
          Refusal.quote(cell),
          Refusal.quote(found.get(0).path));
    }
    return only(agreeing, cell);
  }

  PhotoFiles.Entry ofSerial(String serial) {
    Matcher name = NOT_IN_NAMES.matcher(plain(serial));
    return only(
        Stream.of(name.replaceAll("_"), name.replaceAll("-"))
            .distinct()
            .flatMap(stem -> byStem.getOrDefault(stem, List.of()).stream())
            .toList(),
        serial);
  }

  private static PhotoFiles.Entry only(List<PhotoFiles.Entry> found, String wanted) {
    if (found.isEmpty()) {
      throw Refusal.invalid("photo-missing", "no picture is called {}.", Refusal.quote(wanted));
    } else if (found.size() > 1) {
      List<String> paths = found.stream().map(file -> file.path).sorted().toList();
      throw Refusal.invalid(
          "photo-doubled",
          "both {} and {} could be meant. Remove one.",
          Refusal.quote(paths.get(0)),
          Refusal.quote(paths.get(1)));
    }
    return found.get(0);
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replace('\\', '/');
  }

  /** The name of the folder that holds it, or an empty string. */
  private static String folderOf(String path) {
    String whole = plain(path);
    String folder = lastPart(whole.substring(0, Math.max(0, whole.lastIndexOf('/'))));
    return folder.equals(".") ? "" : folder;
  }

  private static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
