package org.cardseal.types;

import org.cardseal.documents.table.Column;

/**
 * Columns that more than one type has, with their usual headers in some of the Union's languages.
 */
public final class CommonColumns {
  public static final Column GIVEN_NAME =
      Column.text("givenName", "Given name")
          .hint("Leave this empty for a person who has only one name.")
          .or(
              headers(
                  """
                  Given names, First name, First names, Forename, Forenames, Keresztnév, Utónév, \
                  Vorname, Vornamen, Prénom, Prénoms, Nombre, Nome, Imię, Meno, Jméno, Voornaam, \
                  Prenume, Όνομα, Име"""));

  public static final Column FAMILY_NAME =
      Column.text("familyName", "Family name")
          .or(
              headers(
                  """
                  Surname, Last name, Vezetéknév, Családnév, Családi név, Nachname, Familienname, \
                  Nom, Nom de famille, Apellido, Apellidos, Cognome, Nazwisko, Priezvisko, \
                  Příjmení, Achternaam, Επώνυμο, Фамилия"""));

  public static final Column EXPIRES =
      Column.date("expires", "Expiry date")
          .hint("The last day on which the card is valid.")
          .or(
              headers(
                  """
                  Expiry, Expires on, Expiration, Expiration date, Date of expiry, Valid until, \
                  Valid to, Valid through, Valid till, exp, Lejárat, Lejárat dátuma, Érvényes, \
                  Érvényesség, Érvényesség vége, Gültig bis, Ablaufdatum, Date d'expiration, \
                  Valable jusqu'au, Fecha de caducidad, Válido hasta, Scadenza, Data di scadenza, \
                  Data ważności, Ważna do, Platnosť do, Platnost do, Geldig tot, \
                  Ημερομηνία λήξης, Валидна до"""));

  private CommonColumns() {}

  /** The headers in a list that has commas between them. */
  public static String[] headers(String list) {
    return list.split(", ", -1);
  }
}
