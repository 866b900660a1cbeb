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
import org.cardseal.crypto.Algorithm;
import org.cardseal.dcc.DccFormat;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Key;
import org.cardseal.types.dcc.csca.Applicant;
import org.cardseal.types.dcc.csca.Csca;
import org.cardseal.types.dcc.issuing.DccType;

/** A DSC for trying things out, under a CSCA whose key signs once and is then forgotten. */
public final class DemoSigner {
  /** As long as the cards' demo certificate, as no CSCA is left to renew it, or to sign a CRL. */
  private static final int YEARS = 15;

  private DemoSigner() {}

  /** Gives the authority an active key for COVID certificates unless it has one, and returns it. */
  public static SealKey install(Backend backend) {
    Key active = Keyring.activeSeal(DccFormat.HC1.type().name());
    if (backend.records().get(active).isEmpty()) {
      Keyring.addFirst(backend, keyId -> certify(backend, keyId));
    }
    return backend.records().get(active).orElseThrow().as(SealKey.class);
  }

  private static SealKey certify(Backend backend, String keyId) {
    Authority authority = new Keyring(backend.records()).authority();
    Applicant applicant =
        new Applicant(
            authority.name(),
            authority.country(),
            SubjectPublicKeyInfo.getInstance(backend.keys().publicKey(keyId).toArray()));
    Csca.Term term = new Csca.Term(backend.now(), YEARS);
    Csca csca = Csca.create(authority.name(), authority.country(), term, backend.random());
    X509CertificateHolder dsc =
        csca.certify(applicant, Set.of(), /* crl= */ null, term, backend.random());
    try {
      return new SealKey(
          backend.random().bytes(4).hex(),
          keyId,
          Algorithm.ECDSA,
          SealKey.State.ACTIVE,
          List.of(DccFormat.HC1.type().name()),
          DccType.SCOPE,
          List.of(Bytes.of(dsc.getEncoded()), Bytes.of(csca.certificate().getEncoded())),
          null,
          false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
