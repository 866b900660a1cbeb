package org.cardseal.authority.keys;

import java.util.List;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.card.CardFormat;
import org.cardseal.platform.input.Refusal;

/** The seals of the disability card and the parking card. */
public enum CardSeals implements SealProfile {
  PROFILE;

  /** The scope of this authority's revoked cards. */
  public static final String SCOPE = "cards";

  public static final List<String> TYPES =
      List.of(CardFormat.DISABILITY.type().name(), CardFormat.PARKING.type().name());

  @Override
  public String scope(Authority authority) {
    return SCOPE;
  }

  @Override
  public void checkChain(Authority authority, List<Bytes> leafFirst) {
    requireNumber(X509.of(leafFirst.get(0)), authority.registrationNumber());
  }

  /** Annex III 1(d): without it, no other authority would take the certificate. */
  public static void requireNumber(X509 certificate, String number) {
    if (!certificate.carriesNumber(number)) {
      String carried = certificate.registrationNumber();
      throw new MalformedException(
          "the certificate's organizationIdentifier is "
              + (carried.isEmpty() ? "missing" : Refusal.quote(carried))
              + ", but the registration number is "
              + Refusal.quote(number));
    }
  }
}
