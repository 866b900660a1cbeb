package org.cardseal.types.dcc.gateway.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.types.dcc.csca.Applicant;
import org.cardseal.types.dcc.csca.Csca;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.protocol.Wire;

/** A country's keys, held by the test. */
public record TestCountry(String code, HeldKey tls, HeldKey upload, Csca csca) {
  static final String NAME = "Specimen Health Authority";

  public static TestCountry of(String code) {
    Instant now = Instant.now();
    return new TestCountry(
        code,
        HeldKey.generate(SelfSigned.TLS_CLIENT, NAME, code, now),
        HeldKey.generate(SelfSigned.UPLOAD, NAME, code, now),
        Csca.create(NAME, code, new Csca.Term(now, Csca.CSCA_YEARS), Randomness.secure()));
  }

  public DccCertificate cscaCertificate() throws IOException {
    return DccCertificate.of(Bytes.of(csca.certificate().getEncoded()));
  }

  /** A new DSC under its CSCA. */
  public DccCertificate newDsc() throws IOException {
    return newDsc(URI.create("http://specimen.invalid/csca.crl"));
  }

  public DccCertificate newDsc(URI crl) throws IOException {
    Bytes key =
        HeldKey.generate(SelfSigned.UPLOAD, NAME, code, Instant.now()).certificate().publicKey();
    Applicant applicant =
        new Applicant(NAME, code, SubjectPublicKeyInfo.getInstance(key.toArray()));
    Csca.Term term = new Csca.Term(Instant.now(), Csca.DSC_YEARS);
    return DccCertificate.of(
        Bytes.of(csca.certify(applicant, Set.of(), crl, term, Randomness.secure()).getEncoded()));
  }

  /** A batch that expires in 30 days, of {@code count} entries numbered from {@code first}. */
  public ObjectNode batch(int first, int count) {
    Instant expires = Instant.now().truncatedTo(ChronoUnit.SECONDS).plus(Duration.ofDays(30));
    ObjectNode batch = Json.object().put("country", code).put("expires", expires.toString());
    var entries = batch.put("kid", "UNKNOWN_KID").put("hashType", "SIGNATURE").putArray("entries");
    IntStream.range(first, first + count)
        .forEach(n -> entries.addObject().put("hash", Wire.base64(entry(n))));
    return batch;
  }

  public static Bytes entry(int number) {
    return JvmCrypto.digest(Bytes.utf8("entry " + number)).slice(0, 16);
  }

  public Cms sign(Object json) {
    return upload.sign(Bytes.utf8(Json.text(json)));
  }

  public Cms sign(DccCertificate dsc) {
    return upload.sign(dsc.der());
  }

  public Cms deletion(String batchId) {
    return sign(Map.of("batchId", batchId));
  }
}
