package org.cardseal.types.card;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.documents.picture.DrawnPortrait;
import org.cardseal.types.Today;

/**
 * What one card shows, by the names of its fields.
 *
 * @param values with dates in ISO's form
 */
record CardValues(Map<String, String> values, PrintData data) {
  private static final Set<String> DATES = Set.of("expires", CardDetails.BIRTH, CardDetails.ISSUED);

  /** The sealed values come from the code, so that the two cannot differ. */
  static CardValues of(CardKind kind, PrintData data) {
    Card card = kind.format.unverified(data.code());
    Map<String, String> values = new HashMap<>(data.details());
    values.putIfAbsent(CardDetails.ISSUED, new Today(data.issuedAt()).inUtc().toString());
    values.put("serial", card.serial());
    values.put("expires", card.expires().toString());
    if (kind.format.hasNames()) {
      values.put("givenName", card.givenName());
      values.put("familyName", card.familyName());
    }
    return new CardValues(values, data);
  }

  /** Nobody's. The ordinary values are the longest for which every field must have room. */
  static CardValues sample(boolean longValues) {
    Map<String, String> values =
        Map.of(
            "serial",
            longValues ? "SPECIMEN-2031-0000000001" : "SPECIMEN-01",
            "familyName",
            longValues ? "Specimen-Beispiel de la Muestra y Esempio" : "Specimen-Minta",
            "givenName",
            longValues ? "Sample Example Placeholder Δείγμα" : "Sample",
            "expires",
            "2035-12-28",
            CardDetails.BIRTH,
            "1980-12-28",
            CardDetails.ISSUED,
            "2030-12-28",
            CardDetails.ASSISTANCE,
            "A",
            CardDetails.PLATE,
            longValues ? "SPEC-0001, SPEC-0002" : "SPEC-001",
            CardDetails.REFERENCE,
            longValues ? "SPECIMEN/2030/0000001-A" : "2030/001",
            PrintData.PHOTO,
            "drawn");
    return new CardValues(
        values, new PrintData(Bytes.EMPTY, Instant.EPOCH, values, DrawnPortrait.jpeg()));
  }

  /** The value, or an empty string. */
  String get(String field) {
    return values.getOrDefault(field, "");
  }

  /** As {@link #get}, with a date as the country writes it. */
  String shown(String field, Look look) {
    return DATES.contains(field) ? look.date(get(field)) : get(field);
  }

  /** Leaves out the values, so that they cannot reach a log. */
  @Override
  public String toString() {
    return "CardValues" + values.keySet();
  }
}
