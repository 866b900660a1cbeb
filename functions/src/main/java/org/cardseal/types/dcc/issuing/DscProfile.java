package org.cardseal.types.dcc.issuing;

import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.SealProfile;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.ports.Time;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Templates;

/** What Annex IV asks of the key that seals certificates, and of its chain. */
final class DscProfile implements SealProfile {
  private final Time time;

  DscProfile(Time time) {
    this.time = time;
  }

  @Override
  public ScopeId scope() {
    return DccType.SCOPE;
  }

  /** Annex I 3.2.2. */
  @Override
  public List<Algorithm> algorithms() {
    return List.of(Algorithm.ECDSA, Algorithm.RSA_PSS);
  }

  /** Annex IV 3.2. */
  @Override
  public boolean mayOutliveCertificate() {
    return false;
  }

  /** The gateway's checks, so that nothing is sealed that other countries could never verify. */
  @Override
  public void checkChain(Authority authority, List<Bytes> leafFirst) {
    if (leafFirst.size() < 2) {
      throw new MalformedException("a DSC must be signed by a CSCA (Annex IV 3.2)");
    }
    DccCertificate dsc = DccCertificate.of(leafFirst.get(0));
    DccCertificate csca = DccCertificate.of(leafFirst.get(1));
    check(
        "the CSCA",
        () -> Templates.check(CertificateType.CSCA, csca, authority.country(), time.now()));
    check(
        "the DSC",
        () -> Templates.check(CertificateType.DSC, dsc, authority.country(), time.now()));
    check("the DSC", () -> Templates.checkUnder(dsc, csca));
  }

  private static void check(String which, Runnable rules) {
    try {
      rules.run();
    } catch (MalformedException e) {
      throw new MalformedException(which + " is refused: " + e.rule(), e);
    }
  }
}
