package org.cardseal.documents.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import org.cardseal.platform.input.Refusal;

/** Reads yes and no as clerks type them, and as spreadsheets in the Union's languages save them. */
public final class YesOrNo {
  private static final Set<String> YES =
      words(
          """
          true 1 x ✓ ✔ a y yes ja jah jā da да ano áno tak taip igen kyllä oui si sí sì sim iva ναι tá sea
          wahr vrai vero verdadero verdadeiro waar sant sand tosi igaz pravda prawda
          ναί вярно истина αληθές tõene tiesa patiess adevărat točno resnično veru fíor""");
  private static final Set<String> NO =
      words(
          """
          false 0 - – n no nein nee nej ne не nē nie nem ei non não nu le όχι οχι níl
          falsch faux falso onwaar falskt falsk epätosi hamis nepravda fałsz
          невярно лъжа ψευδές väär netiesa aplams fals netočno neresnično falz bréagach""");

  private YesOrNo() {}

  /** Throws a {@link Refusal} about {@code column} for any other word. */
  public static boolean read(String column, String text) {
    String word = Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw Refusal.invalid("cell-not-yes-or-no", "{} is neither yes nor no.", Refusal.quote(text))
          .about(column);
    }
    return YES.contains(word);
  }

  private static Set<String> words(String list) {
    return Set.of(list.split("\\s", -1));
  }
}
