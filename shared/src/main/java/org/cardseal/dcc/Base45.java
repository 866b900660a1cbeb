package org.cardseal.dcc;

import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;

/** Base45 (RFC 9285), whose alphabet is that of a QR code's alphanumeric mode. */
final class Base45 {
  private static final String ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
  private static final int RADIX = 45;
  private static final byte[] VALUES = values();

  private Base45() {}

  static String encode(Bytes plain) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < plain.length(); i += 2) {
      boolean pair = i + 1 < plain.length();
      int value = pair ? plain.at(i) << 8 | plain.at(i + 1) : plain.at(i);
      for (int digit = pair ? 3 : 2; digit > 0; digit--) {
        text.append(ALPHABET.charAt(value % RADIX));
        value /= RADIX;
      }
    }
    return text.toString();
  }

  static Bytes decode(Bytes text) {
    if (text.length() % 3 == 1) {
      throw new MalformedException("the Base45 text has a character too many or too few");
    }
    byte[] plain = new byte[text.length() * 2 / 3];
    int written = 0;
    for (int i = 0; i < text.length(); i += 3) {
      boolean pair = i + 2 < text.length();
      int value = digit(text, i) + RADIX * digit(text, i + 1);
      if (pair) {
        value += RADIX * RADIX * digit(text, i + 2);
        plain[written++] = (byte) (value >> 8);
      }
      if (value > (pair ? 0xffff : 0xff)) {
        throw new MalformedException("a group of Base45 characters is out of range");
      }
      plain[written++] = (byte) value;
    }
    return Bytes.of(plain);
  }

  /** Whether the character at {@code index} is a digit that can follow those before it. */
  static boolean fits(byte[] text, int index) {
    int value = VALUES[text[index] & 0xff];
    if (value < 0) {
      return false;
    }
    boolean endsGroup = index % 3 == 2;
    return !endsGroup
        || VALUES[text[index - 2]] + RADIX * (VALUES[text[index - 1]] + RADIX * value) <= 0xffff;
  }

  private static int digit(Bytes text, int index) {
    int value = VALUES[text.at(index)];
    if (value < 0) {
      throw new MalformedException("character " + (index + 1) + " after the prefix is not Base45");
    }
    return value;
  }

  private static byte[] values() {
    byte[] values = new byte[256];
    for (int c = 0; c < values.length; c++) {
      values[c] = (byte) ALPHABET.indexOf(c);
    }
    return values;
  }
}
