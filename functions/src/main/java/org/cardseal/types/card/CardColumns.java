package org.cardseal.types.card;

import java.util.List;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.documents.table.Column;
import org.cardseal.types.CommonColumns;

/** The columns of a table of cards, with their usual headers in some of the Union's languages. */
final class CardColumns {
  private static final Column SERIAL =
      Column.serial("serial", "Serial number")
          .hint("As printed on the card, up to " + Card.MAX_SERIAL + " characters.")
          .or(
              CommonColumns.headers(
                  """
                  Serial no, Serial nr, Card number, Card no, Card serial, Card serial number, \
                  Card ID, sub, Sorszám, Sorozatszám, Kártyaszám, Seriennummer, Kartennummer, \
                  Ausweisnummer, Numéro de série, Numéro de carte, Número de serie, \
                  Numero di serie, Numer seryjny, Numer karty, Sériové číslo, Číslo preukazu, \
                  Serienummer, Kaartnummer, Σειριακός αριθμός, Сериен номер"""));

  private CardColumns() {}

  static List<Column> of(CardFormat format) {
    return format.hasNames()
        ? List.of(
            SERIAL, CommonColumns.GIVEN_NAME, CommonColumns.FAMILY_NAME, CommonColumns.EXPIRES)
        : List.of(SERIAL, CommonColumns.EXPIRES);
  }
}
