package org.cardseal.documents.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.text.Normalizer;
import java.util.List;
import org.cardseal.platform.input.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextLineTest {
  @ParameterizedTest
  @CsvSource({
    // Initial meem, medial theh, final alef and isolated lam, which are seen from the right.
    "مثال, FEDD FE8E FE9C FEE3",
    // Lam and alef become one letter.
    "سلام, FEE1 FEFC FEB3",
    "אב 12, 0031 0032 0020 05D1 05D0",
    "A (אב), 0041 0020 0028 05D1 05D0 0029",
    "אב (ג), 0028 05D2 0029 0020 05D1 05D0"
  })
  void rightToLeftTextIsJoinedAndOrderedAsItIsSeen(String text, String seen) {
    assertThat(
            TextLine.of(text).runs().stream()
                .flatMapToInt(run -> run.letters().chars())
                .mapToObj(letter -> "%04X".formatted(letter)))
        .containsExactly(seen.split(" ", -1));
  }

  @Test
  void everyArabicLetterIsRefusedOrStaysItselfInEachPosition() {
    int printed = 0;
    for (char letter = '\u0621'; letter <= '\u06d3'; letter++) {
      for (String text : List.of("" + letter, letter + "ب", "ب" + letter + "ب", "ب" + letter)) {
        String seen = Outcome.of(() -> RightToLeft.set(text)).either(it -> it, refusal -> "");
        if (!seen.isEmpty() && Character.isLetter(letter)) {
          printed++;
          assertThat(Normalizer.normalize(new StringBuilder(seen).reverse(), Normalizer.Form.NFKC))
              .isEqualTo(text);
        }
      }
    }
    assertThat(printed).isGreaterThanOrEqualTo(4 * 36);
  }

  @Test
  void secondFontIsUsedOnlyForTheLettersThatTheFirstLacks() {
    assertThat(TextLine.of("Minta ნიმუში").runs())
        .containsExactly(
            new TextLine.Run(Typeface.MAIN, "Minta "),
            new TextLine.Run(Typeface.FALLBACK, "ნიმუში"));
  }

  @ParameterizedTest
  @CsvSource({"見本, U+898B", "مَثال, U+064E", "پا, U+067E", "ຕົວ, U+0E95", "😀, U+1F600"})
  void whatWouldBePrintedWronglyIsRefusedByItsLetter(String text, String letter) {
    assertThatThrownBy(() -> TextLine.of(text)).hasMessageContaining(letter);
  }
}
