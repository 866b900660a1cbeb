package org.cardseal.types.card;

import java.util.List;
import org.cardseal.card.Card;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.documents.table.Column;
import org.cardseal.types.CommonColumns;

/** The columns of a table of cards. */
final class CardColumns {
  private static final Column SERIAL =
      Column.serial("serial", "Serial number")
          .hint("As printed on the card, up to " + Card.MAX_SERIAL + " characters.")
          .inEveryLanguage()
          .or("sub");

  private static final Column BIRTH =
      optional(Column.birthDate(CardDetails.BIRTH, "Date of birth"))
          .hint("Such as 03.04.1980. The year alone will do if the day is not known.");

  private static final Column PHOTO = optional(Column.photo(PrintData.PHOTO, "Photograph"));

  private static final Column ASSISTANCE =
      optional(Column.flag(CardDetails.ASSISTANCE, "Right to assistance (“A”)"));

  private static final Column PLATE =
      optional(Column.text(CardDetails.PLATE, "Number plate"))
          .hint("Only if your state ties the card to one vehicle.");

  private static final Column ISSUED =
      optional(Column.date(CardDetails.ISSUED, "Date of issue"))
          .hint("If this is empty, the day of sealing is printed.");

  private static final Column REFERENCE =
      optional(Column.text(CardDetails.REFERENCE, "Your reference"))
          .hint(
              "Such as a case number. It is printed on the letter, and the card can be found by it.");

  private static final Column LANGUAGE =
      optional(Column.text(CardDetails.LANGUAGE, "Language of the letter"))
          .choices(Words.LANGUAGES)
          .hint("If this is empty, the letter is in the authority's first language.");

  private CardColumns() {}

  static List<Column> of(CardKind kind) {
    boolean disability = kind == CardKind.DISABILITY;
    return List.of(
        SERIAL,
        disability ? CommonColumns.GIVEN_NAME : CommonColumns.GIVEN_NAME.optional(),
        disability ? CommonColumns.FAMILY_NAME : CommonColumns.FAMILY_NAME.optional(),
        CommonColumns.EXPIRES,
        BIRTH,
        PHOTO,
        disability ? ASSISTANCE : PLATE,
        ISSUED.section(Column.OPTIONAL_DETAILS),
        REFERENCE.section(Column.OPTIONAL_DETAILS),
        LANGUAGE.section(Column.OPTIONAL_DETAILS));
  }

  private static Column optional(Column column) {
    return column.optional().inEveryLanguage();
  }
}
