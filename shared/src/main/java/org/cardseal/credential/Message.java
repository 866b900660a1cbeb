package org.cardseal.credential;

import java.util.Arrays;
import java.util.List;

/**
 * A sentence for a user, with what a translation needs.
 *
 * @param code stable, so that programs and translations can rely on it
 * @param text in English
 * @param arguments the values in the sentence, for a translation; dates and times are RFC 3339
 */
public record Message(String code, String text, List<String> arguments) {
  public Message {
    arguments = List.copyOf(arguments);
  }

  /** Fills each {@code {}} of {@code template} with the next argument. */
  public static Message of(String code, String template, String... arguments) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (String argument : arguments) {
      int gap = template.indexOf("{}", from);
      text.append(template, from, gap).append(argument);
      from = gap + 2;
    }
    return new Message(code, text + template.substring(from), Arrays.asList(arguments));
  }
}
