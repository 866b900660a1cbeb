package org.cardseal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.crypto.Sealer;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;

/** A key with its X.509 certificate, as a vehicle card or its CA has one. Valid 2026 to 2055. */
public record VehicleKey(KeyPair pair, X500Name name, Bytes certificate) {
  private static final Provider PROVIDER = new BouncyCastleProvider();

  /** A fresh pair: {@code RSA}, or a curve's name. */
  public static KeyPair pair(String kind) {
    try {
      KeyPairGenerator generator =
          KeyPairGenerator.getInstance(kind.equals("RSA") ? "RSA" : "EC", PROVIDER);
      if (kind.equals("RSA")) {
        generator.initialize(2048);
      } else {
        generator.initialize(new ECGenParameterSpec(kind));
      }
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public static VehicleKey selfSigned(String kind, String authority, Extension... extensions) {
    X500Name name = new X500Name("C=NL,O=" + authority);
    KeyPair pair = pair(kind);
    return new VehicleKey(pair, name, Bytes.EMPTY).certify(pair, name, extensions);
  }

  public static VehicleKey ca(String kind, String authority) {
    return selfSigned(
        kind,
        authority,
        critical(Extension.basicConstraints, new BasicConstraints(true)),
        critical(Extension.keyUsage, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign)));
  }

  public static Extension critical(ASN1ObjectIdentifier type, ASN1Encodable value) {
    try {
      return Extension.create(type, true, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new signer whose certificate this key issues. */
  public VehicleKey issue(String kind, Extension... extensions) {
    return certify(pair(kind), new X500Name(name + ",CN=Specimen signer"), extensions);
  }

  /** Signs by a scheme of the Java Cryptography Architecture, such as {@code SHA256withRSA}. */
  public Bytes sign(String scheme, Bytes message) {
    try {
      Signature signature = Signature.getInstance(scheme, PROVIDER);
      signature.initSign(pair.getPrivate());
      signature.update(message.toArray());
      return Bytes.of(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public Sealer sealer() {
    return message -> sign("SHA256withPLAIN-ECDSA", message);
  }

  public String pem() {
    return Pem.write(List.of(certificate), Pem.CERTIFICATE);
  }

  /** Its entry in a trust list. */
  public Signer listed(String scope, String... types) {
    Signer s = Certificates.signer(certificate);
    return new Signer(
        s.thumbprint(),
        s.publicKey(),
        s.notBefore(),
        s.notAfter(),
        s.acceptUntil(),
        s.issuer(),
        new Permissions(List.of(types)),
        List.of(),
        new ScopeId(scope));
  }

  private VehicleKey certify(KeyPair subject, X500Name subjectName, Extension... extensions) {
    try {
      var builder =
          new JcaX509v3CertificateBuilder(
              name,
              new BigInteger(
                  1,
                  JvmCrypto.digest(Bytes.of(subject.getPublic().getEncoded()))
                      .slice(0, 8)
                      .toArray()),
              Date.from(Instant.parse("2026-01-01T10:20:30Z")),
              Date.from(Instant.parse("2055-01-01T00:00:00Z")),
              subjectName,
              subject.getPublic());
      for (Extension extension : extensions) {
        builder.addExtension(extension);
      }
      String scheme =
          pair.getPublic().getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA";
      var signer =
          new JcaContentSignerBuilder(scheme).setProvider(PROVIDER).build(pair.getPrivate());
      return new VehicleKey(subject, subjectName, Bytes.of(builder.build(signer).getEncoded()));
    } catch (IOException | OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }
}
