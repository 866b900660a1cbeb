package org.cardseal.types;

import org.cardseal.documents.table.Column;

/**
 * Columns that more than one type has. The words that are listed here can also mean a whole name.
 * Release 0.1.0 read them, and its command still goes by these lists.
 */
public final class CommonColumns {
  public static final Column GIVEN_NAME =
      Column.text("givenName", "Given name")
          .hint("Leave this empty for a person who has only one name.")
          .inEveryLanguage()
          .or("Nombre", "Nome", "Meno", "Jméno", "Όνομα", "Име");

  public static final Column FAMILY_NAME =
      Column.text("familyName", "Family name").inEveryLanguage().or("Nom");

  public static final Column EXPIRES =
      Column.date("expires", "Expiry date")
          .hint("The last day on which the card is valid.")
          .inEveryLanguage()
          .or("exp");

  private CommonColumns() {}
}
