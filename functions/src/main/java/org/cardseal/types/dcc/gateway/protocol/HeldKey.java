package org.cardseal.types.dcc.gateway.protocol;

import java.io.IOException;
import java.io.StringReader;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.KeyManager;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cardseal.authority.x509.TlsKeys;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Pem;

/**
 * A private key in memory, with its certificate and then any issuers'. TLS needs the key itself,
 * and the offline anchor has no key store to go to.
 */
public record HeldKey(PrivateKey key, List<DccCertificate> chain) {
  public HeldKey {
    chain = List.copyOf(chain);
  }

  /** A new P-256 key. */
  public static HeldKey generate(
      SelfSigned kind, String organisation, String country, Instant now) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      Bytes publicKey = Bytes.of(pair.getPublic().getEncoded());
      return new HeldKey(
          pair.getPrivate(),
          List.of(kind.certify(organisation, country, publicKey, signer(pair.getPrivate()), now)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("The JVM cannot make a P-256 key.", e);
    }
  }

  /**
   * Reads an unencrypted key and its certificates from one text.
   *
   * @throws MalformedException if either is missing, or they do not belong together
   */
  public static HeldKey fromPem(String pem) {
    List<DccCertificate> chain =
        Pem.read(pem, Pem.CERTIFICATE).stream().map(DccCertificate::of).toList();
    int start = pem.indexOf("-----BEGIN");
    try (PEMParser parser = new PEMParser(new StringReader(pem.substring(Math.max(start, 0))))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        Object key = block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block;
        if (key instanceof PrivateKeyInfo info && !chain.isEmpty()) {
          return new HeldKey(new JcaPEMKeyConverter().getPrivateKey(info), chain).checked();
        }
      }
    } catch (IOException e) {
      throw new MalformedException("the private key cannot be read", e);
    }
    throw new MalformedException("a certificate and an unencrypted private key are needed, as PEM");
  }

  public DccCertificate certificate() {
    return chain.get(0);
  }

  /**
   * This key, once it has been seen to belong to its certificate.
   *
   * @throws MalformedException if it does not
   */
  public HeldKey checked() {
    if (sign(Bytes.utf8("probe")).verifiedContent().isEmpty()) {
      throw new MalformedException("the private key does not belong to the certificate");
    }
    return this;
  }

  /** The certificates, and then the key. */
  public String toPem() {
    return Pem.write(chain.stream().map(DccCertificate::der).toList(), Pem.CERTIFICATE)
        + Pem.write(List.of(Bytes.of(key.getEncoded())), "PRIVATE KEY");
  }

  public Cms sign(Bytes content) {
    return Cms.sign(content, certificate(), signer(key));
  }

  /** What presents this key in a TLS handshake. */
  public KeyManager[] keyManagers() throws GeneralSecurityException, IOException {
    Certificate[] certificates = new Certificate[chain.size()];
    for (int i = 0; i < certificates.length; i++) {
      certificates[i] = chain.get(i).jca();
    }
    return TlsKeys.managers(key, certificates);
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return certificate().commonName();
  }

  private static ContentSigner signer(PrivateKey key) {
    String algorithm = key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA";
    try {
      return new JcaContentSignerBuilder(algorithm).setProvider(Cms.PROVIDER).build(key);
    } catch (OperatorCreationException e) {
      throw new MalformedException("the private key must be EC or RSA", e);
    }
  }
}
