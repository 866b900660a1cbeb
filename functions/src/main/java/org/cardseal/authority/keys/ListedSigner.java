package org.cardseal.authority.keys;

import java.time.Instant;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A certificate, ours or another authority's, with what the back end has decided about it.
 *
 * @param acceptUntil null for the certificate's end
 * @param contact its authority's, which the index gives once for the whole scope
 */
public record ListedSigner(
    Bytes certificate,
    List<TypeId> types,
    ScopeId scope,
    @Nullable Instant acceptUntil,
    boolean qualified,
    @Nullable IssuerContact contact) {

  public ListedSigner {
    types = List.copyOf(types);
  }

  /** One without a contact. */
  public ListedSigner(
      Bytes certificate,
      List<TypeId> types,
      ScopeId scope,
      @Nullable Instant acceptUntil,
      boolean qualified) {
    this(certificate, types, scope, acceptUntil, qualified, null);
  }

  public ListedSigner withContact(@Nullable IssuerContact other) {
    return new ListedSigner(certificate, types, scope, acceptUntil, qualified, other);
  }

  /** Its entry in the trust list. */
  public Signer toSigner() {
    Signer own = Certificates.signer(certificate);
    return new Signer(
        own.thumbprint(),
        own.publicKey(),
        own.notBefore(),
        own.notAfter(),
        acceptUntil == null ? own.notAfter() : acceptUntil.getEpochSecond(),
        new Issuer(own.issuer().name(), own.issuer().country(), qualified),
        new Permissions(TypeId.names(types)),
        own.keyPurposes(),
        scope);
  }
}
