package org.cardseal.types;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A state of the Union, by its ISO code. The vehicle directive of 2003 gives the signs of its day,
 * and its 2025 draft the rest.
 */
public enum MemberState {
  AT("A", "de", "Österreich", "d.m.y"),
  BE("B", "nl fr de", "België / Belgique / Belgien", "d/m/y"),
  BG("BG", "bg", "България", "d.m.y"),
  CY("CY", "el", "Κύπρος", "d/m/y"),
  CZ("CZ", "cs", "Česko", "d. m. y"),
  DE("D", "de", "Deutschland", "d.m.y"),
  DK("DK", "da", "Danmark", "d.m.y"),
  EE("EST", "et", "Eesti", "d.m.y"),
  ES("E", "es", "España", "d/m/y"),
  FI("FIN", "fi sv", "Suomi / Finland", "d.m.y"),
  FR("F", "fr", "France", "d/m/y"),
  GR("GR", "el", "Ελλάδα", "d/m/y"),
  HR("HR", "hr", "Hrvatska", "d.m.y."),
  HU("H", "hu", "Magyarország", "y. m. d."),
  IE("IRL", "ga en", "Éire / Ireland", "d/m/y"),
  IT("I", "it", "Italia", "d/m/y"),
  LT("LT", "lt", "Lietuva", "y-m-d"),
  LU("L", "fr", "Luxembourg", "d.m.y"),
  LV("LV", "lv", "Latvija", "d.m.y."),
  MT("M", "mt en", "Malta", "d/m/y"),
  NL("NL", "nl", "Nederland", "d-m-y"),
  PL("PL", "pl", "Polska", "d.m.y"),
  PT("P", "pt", "Portugal", "d/m/y"),
  RO("RO", "ro", "România", "d.m.y"),
  SE("S", "sv", "Sverige", "y-m-d"),
  SI("SLO", "sl", "Slovenija", "d. m. y"),
  SK("SK", "sk", "Slovensko", "d. m. y");

  private final String sign;
  private final String languages;
  private final String ownName;
  private final String dateForm;

  MemberState(String sign, String languages, String ownName, String dateForm) {
    this.sign = sign;
    this.languages = languages;
    this.ownName = ownName;
    this.dateForm = dateForm;
  }

  public static Optional<MemberState> of(String country) {
    return Arrays.stream(values()).filter(state -> state.name().equals(country)).findFirst();
  }

  /** Its distinguishing sign, as on a number plate. */
  public String sign() {
    return sign;
  }

  public String ownName() {
    return ownName;
  }

  /** Those of its official languages that are the Union's too. */
  public List<String> languages() {
    return List.of(languages.split(" ", -1));
  }

  /** A day, a month or a year in ISO's form, as this state writes it in figures. */
  public String date(String iso) {
    String[] parts = iso.split("-", -1);
    if (parts.length == 1) {
      return iso;
    }
    String form =
        parts.length == 3
            ? dateForm.replace("d", parts[2])
            : dateForm.replaceFirst("^d[^m]*|[- ]d.*", "");
    return form.replace("m", parts[1]).replace("y", parts[0]);
  }
}
