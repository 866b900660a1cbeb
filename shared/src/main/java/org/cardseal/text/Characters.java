package org.cardseal.text;

import java.util.Locale;

/** Tells a clerk which character is meant. JVM only. */
public final class Characters {
  private Characters() {}

  /** Its number in Unicode, such as U+0151. */
  public static String number(int character) {
    return String.format(Locale.ROOT, "U+%04X", character);
  }

  /**
   * The character itself if it can be seen, and then its number and name, which tell it from those
   * that look alike: “ő” (U+0151 LATIN SMALL LETTER O WITH DOUBLE ACUTE).
   */
  public static String describe(int character) {
    String name = Character.getName(character);
    String named = number(character) + (name == null ? "" : " " + name);
    String itself = Character.toString(character);
    return itself.matches("[\\p{L}\\p{N}\\p{P}\\p{S}]")
        ? "“" + itself + "” (" + named + ")"
        : named;
  }
}
