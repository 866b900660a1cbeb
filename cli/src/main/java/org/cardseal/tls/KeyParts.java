package org.cardseal.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.cardseal.server.TlsIdentity;

/** Keys and certificates in no order, from which the server's own are picked. */
final class KeyParts {
  /** BSI TR-02102-2 and the CA/Browser Forum both rule out less. */
  private static final int LEAST_RSA_BITS = 2048;

  private final List<PrivateKeyInfo> keys = new ArrayList<>();
  private final Set<X509Certificate> certificates = new LinkedHashSet<>();

  void addKey(PrivateKeyInfo key) {
    keys.add(key);
  }

  /** Adds the certificates of DER or PKCS#7, and returns whether it was that. */
  boolean addCertificates(byte[] der) {
    try {
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(der))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
      certificates.addAll(found);
      return !found.isEmpty();
    } catch (CertificateException | RuntimeException somethingElse) {
      return false;
    }
  }

  /**
   * The certificate that has its key here, with its issuers. Of several, as when a renewal was
   * appended to a file, the one that lasts longest.
   *
   * @param files names where they came from, for errors
   */
  TlsIdentity join(String files) throws IOException {
    if (keys.isEmpty()) {
      throw new IOException(
          "there is no private key in " + files + ": give its file with another --tls");
    } else if (certificates.isEmpty()) {
      throw new IOException(
          "there is no certificate in " + files + ": give its file with another --tls");
    }
    List<TlsIdentity> pairs = new ArrayList<>();
    for (PrivateKeyInfo info : keys) {
      PrivateKey key = usable(info);
      byte[] proof = proof(key);
      certificates.stream()
          .filter(certificate -> proves(proof, key, certificate))
          .forEach(certificate -> pairs.add(new TlsIdentity(key, chainOf(certificate))));
    }
    TlsIdentity chosen =
        pairs.stream()
            .max(Comparator.comparing(pair -> pair.certificate().getNotAfter()))
            .orElseThrow(
                () ->
                    new IOException("the private key does not match any certificate in " + files));
    if (!isForServers(chosen.certificate())) {
      throw new IOException("the certificate in " + files + " is not one for a TLS server");
    }
    return chosen;
  }

  private List<X509Certificate> chainOf(X509Certificate own) {
    List<X509Certificate> chain = new ArrayList<>();
    for (Optional<X509Certificate> next = Optional.of(own); next.isPresent(); ) {
      X509Certificate last = next.get();
      chain.add(last);
      next =
          certificates.stream()
              .filter(other -> !chain.contains(other) && issued(other, last))
              .max(Comparator.comparing(X509Certificate::getNotAfter));
    }
    return chain;
  }

  private static boolean issued(X509Certificate issuer, X509Certificate subject) {
    return !subject.getIssuerX500Principal().equals(subject.getSubjectX500Principal())
        && subject.getIssuerX500Principal().equals(issuer.getSubjectX500Principal());
  }

  private static PrivateKey usable(PrivateKeyInfo info) throws IOException {
    ASN1ObjectIdentifier kind = info.getPrivateKeyAlgorithm().getAlgorithm();
    boolean rsa = kind.equals(PKCSObjectIdentifiers.rsaEncryption);
    if (!rsa && !kind.equals(X9ObjectIdentifiers.id_ecPublicKey)) {
      throw unusable();
    }
    try {
      PrivateKey key =
          KeyFactory.getInstance(rsa ? "RSA" : "EC")
              .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
      if (key instanceof RSAKey sized && sized.getModulus().bitLength() < LEAST_RSA_BITS) {
        throw unusable();
      }
      return key;
    } catch (GeneralSecurityException otherCurve) {
      throw unusable();
    }
  }

  /** A signature over nothing, which only the key's own certificate verifies. */
  private static byte[] proof(PrivateKey key) throws IOException {
    try {
      Signature signature = signatureFor(key);
      signature.initSign(key);
      return signature.sign();
    } catch (GeneralSecurityException otherCurve) {
      throw unusable();
    }
  }

  private static boolean proves(byte[] proof, PrivateKey key, X509Certificate certificate) {
    try {
      Signature signature = signatureFor(key);
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(proof);
    } catch (GeneralSecurityException otherKindOfKey) {
      return false;
    }
  }

  private static Signature signatureFor(PrivateKey key) throws GeneralSecurityException {
    return Signature.getInstance(key instanceof RSAKey ? "SHA256withRSA" : "SHA256withECDSA");
  }

  private static boolean isForServers(X509Certificate certificate) {
    try {
      List<String> purposes = certificate.getExtendedKeyUsage();
      return purposes == null || purposes.contains(KeyPurposeId.id_kp_serverAuth.getId());
    } catch (CertificateException unreadable) {
      return false;
    }
  }

  private static IOException unusable() {
    return new IOException(
        "the TLS key must be RSA of at least 2048 bits, or EC on P-256, P-384 or P-521");
  }
}
