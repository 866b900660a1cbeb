package org.cardseal.federation.authorities;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cardseal.authority.x509.Crl;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.publishing.batch.EntrySet;

/**
 * Takes in an authority's CRL, as two lists. A CA drops a signer from its CRL once the certificate
 * expires, but that signer's cards are still in use. So a revoked signer stays revoked here, and
 * only the list of signers on hold is replaced.
 */
final class CrlPull {
  private static final String REVOKED = "crl:revoked";
  private static final String ON_HOLD = "crl:on-hold";

  private final Peer peer;
  private final UnaryOperator<Bytes> signerEntry;
  private final ListCopies copies;

  CrlPull(Peer peer, UnaryOperator<Bytes> signerEntry, ListCopies copies) {
    this.peer = peer;
    this.signerEntry = signerEntry;
    this.copies = copies;
  }

  /** Takes in both lists, or throws {@link MalformedException} and takes in neither. */
  void take(Bytes file) {
    X509 issuer = peer.crlIssuer().orElseThrow();
    Crl crl = Crl.verify(file, issuer);
    if (peer.isCa() ? !crl.coversSigners(peer.source()) : !crl.covers(peer.seals().get(0).x509())) {
      throw new UnfitException(
          Coded.of(
              "crl-of-some-certificates", "the CRL is about only some of the CA's certificates"));
    }
    EntrySet revoked =
        entries(crl.serialNumbers(/* onHold= */ false)).plus(copies.entries(REVOKED));
    EntrySet onHold = entries(crl.serialNumbers(/* onHold= */ true));
    List.of(copy(REVOKED, revoked, crl, issuer), copy(ON_HOLD, onHold, crl, issuer))
        .forEach(copies::put);
    copies.name(List.of(REVOKED, ON_HOLD));
  }

  private EntrySet entries(List<BigInteger> serialNumbers) {
    return EntrySet.of(
        serialNumbers.stream()
            .map(serial -> signerEntry.apply(Bytes.of(serial.toByteArray())))
            .toList());
  }

  private Pulled.Copy copy(String name, EntrySet entries, Crl crl, X509 issuer) {
    String object = copies.keep(name, crl.thisUpdate(), entries);
    return new Pulled.Copy(
        name,
        Fetcher.Version.NONE,
        issuer.fingerprint(),
        crl.thisUpdate(),
        crl.nextUpdate(),
        object,
        entries.size(),
        /* skipped= */ 0);
  }
}
