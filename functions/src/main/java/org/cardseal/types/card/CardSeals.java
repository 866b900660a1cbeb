package org.cardseal.types.card;

import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.SealProfile;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.federation.notification.NotifiedTypes;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/** The seals of the disability card and the parking card. */
public enum CardSeals implements SealProfile {
  PROFILE;

  /** The scope of this authority's revoked cards. */
  public static final ScopeId SCOPE = new ScopeId("cards");

  public static final List<TypeId> TYPES =
      List.of(CardKind.DISABILITY.type(), CardKind.PARKING.type());

  /** Authorities notify these seals to each other (Annex III). */
  public static final NotifiedTypes NOTIFIED =
      new NotifiedTypes(TYPES, SCOPE, "the European Disability Card or the European Parking Card");

  @Override
  public ScopeId scope() {
    return SCOPE;
  }

  @Override
  public void checkChain(Authority authority, List<Bytes> leafFirst) {
    authority.requireNumberIn(X509.of(leafFirst.get(0)));
  }
}
