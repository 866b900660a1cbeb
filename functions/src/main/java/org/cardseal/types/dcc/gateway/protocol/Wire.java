package org.cardseal.types.dcc.gateway.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;

/** The small formats of the gateway's API. */
public final class Wire {
  public static final String CMS = "application/cms";
  public static final String CMS_TEXT = "application/cms-text";

  static final int KID_BYTES = 8;

  private static final Pattern COUNTRY = Pattern.compile("[A-Z]{2}");
  private static final Pattern BATCH_ID =
      Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

  private Wire() {}

  public static boolean isCountry(String text) {
    return COUNTRY.matcher(text).matches();
  }

  /** Whether it is a UUID in lower case. */
  public static boolean isBatchId(String text) {
    return BATCH_ID.matcher(text).matches();
  }

  /** The key identifier (Annex I 8.1) of the certificate with this SHA-256. */
  public static String kid(Bytes thumbprint) {
    return base64(thumbprint.slice(0, KID_BYTES));
  }

  public static String base64(Bytes bytes) {
    return Base64.getEncoder().encodeToString(bytes.toArray());
  }

  /**
   * Reads standard base64.
   *
   * @throws MalformedException that names {@code what}
   */
  static Bytes fromBase64(String text, String what) {
    try {
      return Bytes.of(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException e) {
      throw new MalformedException(what + " is not base64", e);
    }
  }

  /** Reads ISO 8601 with an offset, which the Decision uses, or an HTTP date. */
  public static Optional<Instant> time(String text) {
    DateTimeFormatter format =
        text.contains(",")
            ? DateTimeFormatter.RFC_1123_DATE_TIME
            : DateTimeFormatter.ISO_OFFSET_DATE_TIME;
    try {
      return Optional.of(OffsetDateTime.parse(text.strip(), format))
          .filter(time -> time.getYear() >= 0 && time.getYear() <= 9999)
          .map(OffsetDateTime::toInstant);
    } catch (DateTimeParseException notATime) {
      return Optional.empty();
    }
  }

  static String text(JsonNode object, String name) {
    if (!object.path(name).isTextual()) {
      throw new MalformedException(name + " is missing, or is not text");
    }
    return object.path(name).textValue();
  }

  static String country(JsonNode object) {
    String country = text(object, "country");
    if (!isCountry(country)) {
      throw new MalformedException("country must be two capital letters");
    }
    return country;
  }

  static Instant time(JsonNode object, String name) {
    return time(text(object, name))
        .orElseThrow(
            () -> new MalformedException(name + " must be a time such as 2031-06-01T00:00:00Z"));
  }
}
