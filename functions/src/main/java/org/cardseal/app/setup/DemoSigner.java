package org.cardseal.app.setup;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Time;
import org.cardseal.types.dcc.csca.Applicant;
import org.cardseal.types.dcc.csca.Csca;
import org.cardseal.types.dcc.issuing.DccType;

/** A DSC for trying things out, under a CSCA whose key signs once and is then forgotten. */
public final class DemoSigner {
  /** As long as the cards' demo certificate, as no CSCA is left to renew it, or to sign a CRL. */
  private static final int YEARS = 15;

  private final Keys keys;
  private final Keyring keyring;
  private final Time time;
  private final Randomness random;

  public DemoSigner(Keys keys, Keyring keyring, Time time, Randomness random) {
    this.keys = keys;
    this.keyring = keyring;
    this.time = time;
    this.random = random;
  }

  /** Gives the authority an active key for COVID certificates unless it has one, and returns it. */
  public SealKey install() {
    if (keyring.active(DccType.ID).isEmpty()) {
      keyring.addFirst(keys, this::certify);
    }
    return keyring.active(DccType.ID).orElseThrow();
  }

  private SealKey certify(String keyId) {
    Authority authority = keyring.authority();
    Applicant applicant =
        new Applicant(
            authority.name(),
            authority.country(),
            SubjectPublicKeyInfo.getInstance(keys.publicKey(keyId).toArray()));
    Csca.Term term = new Csca.Term(time.now(), YEARS);
    Csca csca = Csca.create(authority.name(), authority.country(), term, random);
    X509CertificateHolder dsc = csca.certify(applicant, Set.of(), /* crl= */ null, term, random);
    try {
      return SealKey.first(
          keyId,
          List.of(DccType.ID),
          DccType.SCOPE,
          List.of(Bytes.of(dsc.getEncoded()), Bytes.of(csca.certificate().getEncoded())),
          random);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
