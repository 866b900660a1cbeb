package org.cardseal.types.card;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.types.MemberState;

/**
 * What an authority has chosen for the standard faces of its cards, and for their letters.
 *
 * @param revision 0 until it is first stored, and one more with each change
 * @param languages those of the labels, besides English; the first is the usual one of a letter
 * @param words those that differ from the standard {@link Words}, by language and key
 * @param address where to check a card; empty for the site's own
 * @param contact whom to tell of a loss; empty for the notification's telephone and e-mail
 * @param note national information for the disability card's back
 * @param braille what is embossed on each type
 * @param confirmed the types whose faces an admin has found to meet the national model
 */
record Design(
    int revision,
    List<String> languages,
    Map<String, Map<String, String>> words,
    String address,
    String contact,
    String note,
    Map<String, String> braille,
    List<String> confirmed) {
  /** Belgium has three, and a label has no room for more. */
  private static final int MAX_LANGUAGES = 3;

  private static final int MAX_TEXT = 300;

  private static final List<String> TYPES =
      Stream.of(CardKind.values()).map(kind -> kind.type().name()).toList();

  static Design standard(String country) {
    return new Design(
        0,
        MemberState.of(country).map(MemberState::languages).orElse(List.of(Words.ENGLISH)),
        Map.of(),
        "",
        "",
        "",
        Map.of("disability", "EU disability card", "parking", "EU parking card"),
        List.of());
  }

  /** This design, with the members that {@code request} gives, and no type confirmed but by it. */
  Design changedBy(Fields request) {
    request.allowOnly(
        "revision", "languages", "words", "address", "contact", "note", "braille", "confirmed");
    List<String> spoken =
        request.has("languages") ? codes(request, "languages", Words.LANGUAGES) : languages;
    if (spoken.isEmpty() || spoken.size() > MAX_LANGUAGES) {
      throw request.invalid(
          "languages", "bad-language-count", "choose from 1 to {} languages.", MAX_LANGUAGES);
    }
    Map<String, String> embossed = new TreeMap<>(braille);
    if (request.has("braille")) {
      embossed.putAll(texts(request.object("braille"), TYPES));
    }
    return new Design(
        revision,
        spoken,
        request.has("words") ? words(request.object("words")) : words,
        request.has("address") ? request.textOrEmpty("address", MAX_TEXT) : address,
        request.has("contact") ? request.textOrEmpty("contact", MAX_TEXT) : contact,
        request.has("note") ? request.textOrEmpty("note", MAX_TEXT) : note,
        embossed,
        request.has("confirmed") ? codes(request, "confirmed", TYPES) : List.of());
  }

  Design next() {
    return new Design(revision + 1, languages, words, address, contact, note, braille, confirmed);
  }

  boolean isConfirmed(CardKind kind) {
    return confirmed.contains(kind.type().name());
  }

  String word(String language, String key) {
    String standard = requireNonNull(Words.in(language).get(key), key);
    return words.getOrDefault(language, Map.of()).getOrDefault(key, standard);
  }

  private static List<String> codes(Fields request, String name, List<String> known) {
    JsonNode list = request.required(name);
    List<String> given = list.valueStream().map(JsonNode::asText).distinct().toList();
    if (!list.isArray() || !known.containsAll(given)) {
      throw request.invalid(
          name, "bad-list", "this must be a list of any of {}.", String.join(", ", known));
    }
    return given;
  }

  private static Map<String, Map<String, String>> words(Fields given) {
    given.allowOnly(Words.LANGUAGES.toArray(String[]::new));
    Map<String, Map<String, String>> own = new TreeMap<>();
    for (String language : Words.LANGUAGES.stream().filter(given::has).toList()) {
      Map<String, String> standard = Words.in(language);
      Map<String, String> texts = texts(given.object(language), List.copyOf(standard.keySet()));
      texts.entrySet().removeAll(standard.entrySet());
      own.put(language, texts);
    }
    own.values().removeIf(Map::isEmpty);
    return own;
  }

  private static Map<String, String> texts(Fields given, List<String> keys) {
    given.allowOnly(keys.toArray(String[]::new));
    Map<String, String> texts = new TreeMap<>();
    Faults faults = new Faults();
    for (String key : keys.stream().filter(given::has).toList()) {
      faults.check(() -> texts.put(key, given.text(key, MAX_TEXT)));
    }
    faults.refuseIfAny();
    return texts;
  }
}
