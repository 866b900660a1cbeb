package org.cardseal.x509;

import java.time.LocalDate;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.time.Day;
import org.cardseal.tlv.Tlv;

/** The ASN.1 values that certificates and signatures are made of. */
public final class Der {
  public static final int BIT_STRING = 0x03;
  public static final int SEQUENCE = 0x30;

  static final int INTEGER = 0x02;

  private static final int BOOLEAN = 0x01;
  private static final int UTC_TIME = 0x17;

  private Der() {}

  /** The content of a bit string, after its count of unused bits. */
  public static Bytes bits(Tlv bitString) {
    Bytes value = bitString.value();
    return value.slice(Math.min(1, value.length()), value.length());
  }

  /** The members of {@code bytes} if that is one object with two members, and otherwise none. */
  public static List<Tlv> pair(Bytes bytes) {
    try {
      List<Tlv> members = Tlv.readOne(bytes, "a pair").children();
      return members.size() == 2 ? members : List.of();
    } catch (MalformedException notDer) {
      return List.of();
    }
  }

  /** An integer's bytes without leading zeros. */
  static Bytes magnitude(Tlv integer) {
    Bytes value = integer.value();
    int start = 0;
    while (start < value.length() && value.at(start) == 0) {
      start++;
    }
    return value.slice(start, value.length());
  }

  static boolean isTrue(Tlv object) {
    return object.tag() == BOOLEAN && !object.value().hex().equals("00");
  }

  /** RFC 5280 4.1.2.5: YYMMDDHHMMSSZ up to 2049, and YYYYMMDDHHMMSSZ after. */
  static long epochSecond(Tlv time) {
    Bytes value = time.value();
    char[] characters = new char[value.length()];
    for (int i = 0; i < characters.length; i++) {
      characters[i] = (char) value.at(i);
    }
    String text = new String(characters);
    if (time.tag() == UTC_TIME) {
      text = (text.compareTo("50") < 0 ? "20" : "19") + text;
    }
    Day day = text.length() == 15 ? Day.fromDigits(text.substring(0, 8)) : null;
    if (day == null) {
      throw new MalformedException("a time is not in the form of RFC 5280");
    }
    int second = 0;
    for (int i = 8; i < 14; i += 2) {
      second = second * 60 + (text.charAt(i) - '0') * 10 + (text.charAt(i + 1) - '0');
    }
    return LocalDate.of(day.year(), day.month(), day.day()).toEpochDay() * 86_400 + second;
  }
}
