package org.cardseal.authority.keys;

import java.util.Locale;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.trust.Issuer;

/**
 * The issuing authority, as its certificates name it.
 *
 * @param country ISO 3166-1 alpha-2
 */
public record Authority(String name, String country, String registrationNumber) {
  /** X.520's bound on an organisation's name. */
  private static final int MAX_NAME = 64;

  /** Checks an operator's answers. */
  public static Authority of(String name, String country, String registrationNumber) {
    Fields fields = Fields.of(Json.tree(new Authority(name, country, registrationNumber)));
    String code = country.strip().toUpperCase(Locale.ROOT);
    if (!Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code)) {
      throw fields.invalid(
          "country",
          "bad-country",
          "{} is not an ISO code such as HU or GR.",
          Refusal.quote(country));
    }
    return new Authority(
        fields.text("name", MAX_NAME), code, fields.text("registrationNumber", MAX_NAME));
  }

  /**
   * Throws {@link MalformedException} unless verifiers would show this authority for the
   * certificate.
   */
  public void requireNamedIn(X509 certificate) {
    Issuer owner = certificate.owner();
    if (!certificate.carriesName(name)) {
      throw new MalformedException(
          "the certificate is made out to "
              + Refusal.quote(owner.name())
              + ", not to "
              + Refusal.quote(name));
    } else if (!owner.country().isEmpty() && !owner.country().equalsIgnoreCase(country)) {
      throw new MalformedException(
          "the certificate's country is "
              + Refusal.quote(owner.country())
              + ", not "
              + Refusal.quote(country));
    }
  }

  /**
   * Throws {@link MalformedException} unless the certificate carries this authority's registration
   * number. Other authorities accept none that lacks it (Annex III 1(d)).
   */
  public void requireNumberIn(X509 certificate) {
    if (!certificate.carriesNumber(registrationNumber)) {
      String carried = certificate.registrationNumber();
      throw new MalformedException(
          "the certificate's organizationIdentifier is "
              + (carried.isEmpty() ? "missing" : Refusal.quote(carried))
              + ", but the registration number is "
              + Refusal.quote(registrationNumber));
    }
  }
}
