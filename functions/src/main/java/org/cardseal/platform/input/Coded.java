package org.cardseal.platform.input;

import java.util.Arrays;
import java.util.List;
import org.cardseal.credential.Message;
import org.jspecify.annotations.Nullable;

/**
 * A sentence of a reply, with what a translation needs: a warning, a note or a fault. Programs and
 * translations rely on the code and its arguments, so neither may change once it is released.
 *
 * @param detail the whole of it in English, with its field and its cause
 * @param field the member or the column that it is about
 * @param arguments the values in it; days and times are RFC 3339, and only a cause is English
 * @param cause why it is so, which a translation gives as a further sentence
 */
public record Coded(
    String detail,
    @Nullable String field,
    String code,
    List<String> arguments,
    @Nullable Coded cause) {
  public Coded {
    arguments = List.copyOf(arguments);
  }

  /**
   * Fills each {@code {}} of the English {@code template} with the next argument. An argument that
   * is itself coded stands there in English, and is the cause.
   */
  public static Coded of(String code, String template, Object... arguments) {
    List<Refusal.Worded> all = Arrays.stream(arguments).map(Coded::worded).toList();
    String[] words = all.stream().map(Refusal.Worded::words).toArray(String[]::new);
    List<String> values = all.stream().map(Refusal.Worded::value).toList();
    Coded cause =
        Arrays.stream(arguments)
            .filter(Coded.class::isInstance)
            .map(Coded.class::cast)
            .findFirst()
            .orElse(null);
    return new Coded(Message.of(code, template, words).text(), null, code, values, cause);
  }

  /** The English of each, for the members that give sentences alone. */
  public static List<String> details(List<Coded> all) {
    return all.stream().map(Coded::detail).toList();
  }

  /** This sentence, about one field. Its detail reads "expires: 2030-02-31 is not a date." */
  public Coded about(String name) {
    return new Coded(name + ": " + detail, name, code, arguments, cause);
  }

  /** The same to a clerk, in more exact English. Several sentences may thus share a code. */
  public Coded saying(String english) {
    return new Coded(english, field, code, arguments, cause);
  }

  /** This sentence with a further one after it, which a translation gets as its last cause. */
  public Coded adding(Coded further) {
    Coded causes = cause == null ? further : cause.adding(further);
    return new Coded(detail + " " + further.detail(), field, code, arguments, causes);
  }

  private static Refusal.Worded worded(Object argument) {
    String text = argument instanceof Coded reason ? reason.detail() : String.valueOf(argument);
    return argument instanceof Refusal.Worded worded ? worded : new Refusal.Worded(text, text);
  }
}
