package org.cardseal.types.vehicle;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A state that issues certificates, by its ISO code. The directive of 2003 gives the signs of its
 * day, and the 2025 draft the rest.
 */
enum MemberState {
  AT("A", "de", "Österreich"),
  BE("B", "nl fr de", "België / Belgique / Belgien"),
  BG("BG", "bg", "България"),
  CY("CY", "el", "Κύπρος"),
  CZ("CZ", "cs", "Česko"),
  DE("D", "de", "Deutschland"),
  DK("DK", "da", "Danmark"),
  EE("EST", "et", "Eesti"),
  ES("E", "es", "España"),
  FI("FIN", "fi sv", "Suomi / Finland"),
  FR("F", "fr", "France"),
  GR("GR", "el", "Ελλάδα"),
  HR("HR", "hr", "Hrvatska"),
  HU("H", "hu", "Magyarország"),
  IE("IRL", "ga en", "Éire / Ireland"),
  IT("I", "it", "Italia"),
  LT("LT", "lt", "Lietuva"),
  LU("L", "fr", "Luxembourg"),
  LV("LV", "lv", "Latvija"),
  MT("M", "mt en", "Malta"),
  NL("NL", "nl", "Nederland"),
  PL("PL", "pl", "Polska"),
  PT("P", "pt", "Portugal"),
  RO("RO", "ro", "România"),
  SE("S", "sv", "Sverige"),
  SI("SLO", "sl", "Slovenija"),
  SK("SK", "sk", "Slovensko");

  private final String sign;
  private final String languages;
  private final String ownName;

  MemberState(String sign, String languages, String ownName) {
    this.sign = sign;
    this.languages = languages;
    this.ownName = ownName;
  }

  static Optional<MemberState> of(String country) {
    return Arrays.stream(values()).filter(state -> state.name().equals(country)).findFirst();
  }

  /** Its distinguishing sign, as on a number plate. */
  String sign() {
    return sign;
  }

  String ownName() {
    return ownName;
  }

  List<Wording> wordings() {
    return Wording.all().stream()
        .filter(wording -> languages.contains(wording.language()))
        .sorted(Comparator.comparingInt(wording -> languages.indexOf(wording.language())))
        .toList();
  }
}
