package org.cardseal.platform.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.time.Day;

/** A JSON object from a caller. Each getter throws a {@link Problem} that names the field. */
public final class Fields {
  /** Controls, separators of lines, bidirectional overrides, and halves of surrogate pairs. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

  private static final Pattern OUTER_SPACE = Pattern.compile("^[\\p{Zs}]+|(?<!\\p{Zs})\\p{Zs}+$");
  private static final char REPLACEMENT_CHARACTER = 0xFFFD;

  private final JsonNode json;
  private final String prefix;

  private Fields(JsonNode json, String prefix) {
    this.json = json;
    this.prefix = prefix;
  }

  public static Fields of(JsonNode json) {
    if (!json.isObject()) {
      throw Problem.of(400, "A JSON object is expected.");
    }
    return new Fields(json, "");
  }

  /** Refuses any field but these, and returns this object. */
  public Fields allowOnly(String... names) {
    List<String> known = List.of(names);
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      if (!known.contains(member.getKey())) {
        String quoted = Problem.quote(member.getKey());
        throw invalid(
            quoted.substring(1, quoted.length() - 1),
            "this is not a known field. The fields are " + String.join(", ", known) + ".");
      }
    }
    return this;
  }

  public JsonNode json() {
    return json;
  }

  /** Whether the field is there, and not null. */
  public boolean has(String name) {
    return json.hasNonNull(name);
  }

  /** A string exactly as it was sent. */
  public String raw(String name) {
    JsonNode value = required(name);
    if (!value.isTextual()) {
      throw invalid(name, "this must be text, in quotes.");
    }
    return value.textValue();
  }

  /** One printable line in NFC, without outer spaces, of 1 to {@code most} characters. */
  public String text(String name, int most) {
    String text = textOrEmpty(name, most);
    if (text.isEmpty()) {
      throw invalid(name, "this must not be empty.");
    }
    return text;
  }

  /** As {@link #text}, but the string may be empty. */
  public String textOrEmpty(String name, int most) {
    String sent = raw(name);
    Matcher unprintable = UNPRINTABLE.matcher(sent);
    if (unprintable.find()) {
      throw invalid(
          name,
          "this holds the control character U+%04X.".formatted(unprintable.group().codePointAt(0)));
    }
    if (sent.indexOf(REPLACEMENT_CHARACTER) >= 0) {
      throw invalid(
          name, "a letter was lost (U+FFFD) when the text was saved in a wrong encoding.");
    }
    String text = OUTER_SPACE.matcher(sent).replaceAll("");
    // Composing shrinks text at most fourfold, and is slow on a long run of combining marks.
    if (text.length() <= 8 * most) {
      text = Normalizer.normalize(text, Normalizer.Form.NFC);
    }
    int length = text.codePointCount(0, text.length());
    if (length > most) {
      throw invalid(name, "this has " + length + " characters, and at most " + most + " fit.");
    }
    return text;
  }

  public LocalDate date(String name) {
    String text = raw(name).strip();
    try {
      Day day = Day.parse(text, name);
      return LocalDate.of(day.year(), day.month(), day.day());
    } catch (MalformedException e) {
      throw invalid(name, Problem.quote(text) + " is not a real date in the form YYYY-MM-DD.");
    }
  }

  /** One of {@code words}. */
  public String choice(String name, List<String> words) {
    String word = raw(name);
    if (!words.contains(word)) {
      throw invalid(name, Problem.quote(word) + " is not one of " + String.join(", ", words) + ".");
    }
    return word;
  }

  /** An array of one or more of {@code words}, which is returned in their order. */
  public List<String> choices(String name, List<String> words) {
    JsonNode array = required(name);
    List<String> given = array.valueStream().map(JsonNode::asText).toList();
    if (!array.isArray() || given.isEmpty() || !words.containsAll(given)) {
      throw invalid(
          name, "this must be a list of one or more of " + String.join(", ", words) + ".");
    }
    return words.stream().filter(given::contains).toList();
  }

  /** A file's content, sent as base64 or, if it is PEM, as it stands. */
  public Bytes file(String name) {
    String text = raw(name);
    try {
      return text.contains("-----BEGIN ")
          ? Bytes.utf8(text)
          : Bytes.of(Base64.getDecoder().decode(text.replaceAll("\\s", "")));
    } catch (IllegalArgumentException e) {
      throw invalid(name, "this must be PEM text, or the file's bytes in base64.");
    }
  }

  /** A nested object, whose problems are named as {@code name.field}. */
  public Fields object(String name) {
    JsonNode value = required(name);
    if (!value.isObject()) {
      throw invalid(name, "this must be a JSON object.");
    }
    return new Fields(value, prefix + name + ".");
  }

  public JsonNode required(String name) {
    if (!has(name)) {
      throw invalid(name, "this is missing.");
    }
    return json.path(name);
  }

  public Problem invalid(String name, String complaint) {
    return Problem.invalid(prefix + name, complaint);
  }
}
