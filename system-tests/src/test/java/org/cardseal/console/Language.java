package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.page.Chromium;
import org.cardseal.platform.json.Json;

/** One of the console's languages, or the pseudo-language, with its phrases by their English. */
record Language(String code, Map<String, String> phrases, boolean isPseudo) {
  private static final String CYRILLIC = "абцдефгхийклмнопярстувшжъз";

  /**
   * All that a screen shows or has a screen reader say, but for what is marked as not the
   * console's.
   */
  private static final String TEXTS =
      """
      () => {
        const isOurs = (it) =>
          it.translate && it.closest("[lang]") === document.documentElement &&
          (it.closest("select") ?? it).checkVisibility();
        const parts = [...document.querySelectorAll("body *:not(svg *)")].filter(isOurs);
        return [document.title].concat(parts.flatMap((it) => [
          ...[...it.childNodes].filter((node) => node instanceof Text).map(({ data }) => data),
          ...["aria-label", "alt", "title", "placeholder"].map((name) => it.getAttribute(name) ?? ""),
        ]));
      }""";

  /** The product's name, addresses, files' extensions, fingerprints, and units and formats. */
  private static final Pattern NO_LANGUAGE =
      Pattern.compile(
          "Cardseal|https?://\\S+|\\S+@\\S+|\\.[a-z]{3,4}\\b|\\b([0-9A-Fa-f]{4}\\s?){8,}|\\{[NY]+}");

  private static final Pattern WORD = Pattern.compile("[A-Za-z]{2}");

  static Language of(String code) throws IOException {
    String name = "/cardseal/page/console/lang/" + code + ".json";
    try (InputStream file = Language.class.getResourceAsStream(name)) {
      JsonNode json = Json.parse(Bytes.of(file.readAllBytes()));
      Map<String, String> phrases = new HashMap<>();
      json.properties().forEach(pair -> phrases.put(pair.getKey(), pair.getValue().asText()));
      return new Language(code, phrases, false);
    }
  }

  /**
   * English in Cyrillic letters, and a third longer. It passes for Bulgarian, so that dates and
   * countries have no Latin letters either, and any that remain were not translated.
   */
  static Language pseudo() throws IOException {
    Map<String, String> phrases = new HashMap<>();
    of("bg").phrases.keySet().forEach(english -> phrases.put(english, disguised(english)));
    return new Language("bg", phrases, true);
  }

  /** Within braces, an ICU message is syntax and text by turns. */
  private static String disguised(String english) {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < english.length(); i++) {
      char letter = english.charAt(i);
      depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
      int place = Character.toLowerCase(letter) - 'a';
      if (depth % 2 == 0 && place >= 0 && place < CYRILLIC.length()) {
        char other = CYRILLIC.charAt(place);
        text.append(Character.isUpperCase(letter) ? Character.toUpperCase(other) : other);
        text.append("aeiou".indexOf(letter) < 0 ? "" : other);
      } else {
        text.append(letter);
      }
    }
    return text.toString();
  }

  /** A browser that prefers this language. */
  BrowserContext browser() {
    BrowserContext browser =
        Chromium.device(Clerk.desk().setLocale(code).setTimezoneId("Europe/Budapest"));
    if (isPseudo) {
      Route.FulfillOptions file = new Route.FulfillOptions().setBody(Json.text(phrases));
      browser.route("**/console/lang/" + code + ".json", route -> route.fulfill(file));
    }
    return browser;
  }

  String say(String english) {
    assertThat(phrases.get(english)).as("the phrase \"%s\" in %s", english, code).isNotNull();
    return phrases.get(english);
  }

  /** A name that a user types, which in the pseudo-language must not pass for English. */
  String name(String latin) {
    return isPseudo ? disguised(latin) : latin;
  }

  /** The texts on a screen that have Latin letters, which only the pseudo-language can tell. */
  List<String> englishOn(Page page) {
    return ((List<?>) page.evaluate(TEXTS))
        .stream()
            .map(String::valueOf)
            .filter(
                text -> isPseudo && WORD.matcher(NO_LANGUAGE.matcher(text).replaceAll("")).find())
            .toList();
  }

  @Override
  public String toString() {
    return isPseudo ? "pseudo" : code;
  }
}
