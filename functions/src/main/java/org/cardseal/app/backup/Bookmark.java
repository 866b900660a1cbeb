package org.cardseal.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Key;
import org.jspecify.annotations.Nullable;

/**
 * Where a backup has got to. Its reader hands it back, so the server keeps nothing between pages.
 *
 * @param places the last entry of each of the journal's lanes that the pages so far cover
 * @param record the last one scanned
 * @param object the one to go on with, at {@code offset} if it still has this {@code hash}
 */
public record Bookmark(
    Part part,
    Map<String, Long> places,
    @Nullable Key record,
    String object,
    int offset,
    Bytes hash) {
  /** The parts of a backup, in order. */
  public enum Part {
    RECORDS,
    /** What changed while the records were read. */
    JOURNAL,
    /** After all that feeds it, so that whatever had left a queue by then is found in a batch. */
    BATCH_INDEX,
    OBJECTS,
    SECRETS
  }

  static Bookmark startOf(Part part, Map<String, Long> places) {
    return new Bookmark(part, places, null, "", 0, Bytes.EMPTY);
  }

  static Bookmark parse(String text) {
    try {
      Bookmark read =
          Json.bind(Json.parse(Bytes.of(Base64.getUrlDecoder().decode(text))), Bookmark.class);
      if (Stream.of(read.part, read.places, read.object, read.hash).allMatch(Objects::nonNull)
          && read.offset >= 0) {
        return read;
      }
    } catch (IllegalArgumentException | MalformedException notOurs) {
      // Reported below.
    }
    throw Refusal.invalid("bad-page-cursor", "this must be the \"next\" of an earlier page.")
        .about("after");
  }

  Bookmark nextPart() {
    return startOf(
        switch (part) {
          case RECORDS -> Part.JOURNAL;
          case JOURNAL -> Part.BATCH_INDEX;
          case BATCH_INDEX -> Part.OBJECTS;
          case OBJECTS, SECRETS -> Part.SECRETS;
        },
        places);
  }

  Bookmark after(Key scanned) {
    return new Bookmark(part, places, scanned, object, offset, hash);
  }

  Bookmark within(String name, int at, Bytes itsHash) {
    return new Bookmark(part, places, record, name, at, itsHash);
  }

  String text() {
    return Base64.getUrlEncoder().encodeToString(Json.text(this).getBytes(UTF_8));
  }
}
