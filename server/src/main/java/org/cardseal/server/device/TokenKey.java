package org.cardseal.server.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Object;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.cardseal.authority.x509.CertificateFiles;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Devices;
import org.cardseal.platform.ports.SealUnavailableException;
import org.jspecify.annotations.Nullable;
import org.xipki.pkcs11.wrapper.AttributeVector;
import org.xipki.pkcs11.wrapper.Mechanism;
import org.xipki.pkcs11.wrapper.PKCS11Constants;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/** A private key on a token, for the length of a session that is logged in. */
final class TokenKey {
  /** A token has room for a few, and an HSM's partition for a town has no more than this. */
  private static final int MAX_OBJECTS = 500;

  private static final int POINT_BYTES = 65;

  private final Session session;
  private final TokenPin pin;
  private final long handle;

  TokenKey(Session session, TokenPin pin, String label) throws PKCS11Exception {
    this.session = session;
    this.pin = pin;
    long[] keys = session.findObjectsSingle(AttributeVector.newPrivateKey().label(label), 2);
    if (keys.length == 0) {
      // Java's keytool gives the label to the certificate alone, and pairs the key by CKA_ID.
      for (long certificate :
          session.findObjectsSingle(AttributeVector.newX509Certificate().label(label), 1)) {
        keys = session.findObjectsSingle(AttributeVector.newPrivateKey().id(id(certificate)), 2);
      }
    }
    if (keys.length != 1) {
      throw new SealUnavailableException(
          keys.length == 0
              ? Coded.of(
                  "device-key-missing",
                  "the token has no private key with the label {}",
                  Reasons.name(label))
              : Coded.of(
                  "device-key-label-shared",
                  "the token has more than one private key with the label {}",
                  Reasons.name(label)));
    }
    handle = keys[0];
  }

  Devices.Found describe(String label) throws PKCS11Exception {
    byte[] curve = session.getAttrValues(handle, PKCS11Constants.CKA_EC_PARAMS).ecParams();
    if (!isP256(curve)) {
      throw new SealUnavailableException(
          Coded.of("key-not-for-cards", "the key is not on the curve P-256, which cards need"));
    }
    byte[] id = id(handle);
    Optional<Bytes> publicKey =
        publicKey(
            id.length > 0
                ? AttributeVector.newECPublicKey().id(id)
                : AttributeVector.newECPublicKey().label(label));
    if (publicKey.isEmpty()) {
      publicKey =
          certificates(AttributeVector.newX509Certificate().id(id)).stream()
              .findFirst()
              .map(der -> X509.of(der).publicKey());
    }
    return new Devices.Found(
        publicKey.orElseThrow(
            () ->
                new SealUnavailableException(
                    Coded.of(
                        "device-key-incomplete",
                        "the token has neither a public key nor a certificate with this key's CKA_ID"))),
        certificates(AttributeVector.newX509Certificate()));
  }

  List<Bytes> sign(List<Bytes> digests, Deadline deadline) throws PKCS11Exception {
    // Qualified devices often ask for the PIN again with each signature.
    boolean pinEachTime =
        Boolean.TRUE.equals(
            session
                .getAttrValues(handle, PKCS11Constants.CKA_ALWAYS_AUTHENTICATE)
                .alwaysAuthenticate());
    List<Bytes> signatures = new ArrayList<>();
    for (Bytes digest : digests) {
      session.signInit(new Mechanism(PKCS11Constants.CKM_ECDSA), handle);
      if (pinEachTime) {
        pin.send(session, PKCS11Constants.CKU_CONTEXT_SPECIFIC);
      }
      signatures.add(Bytes.of(session.sign(digest.toArray())));
      if (deadline.hasPassed()) {
        break;
      }
    }
    return signatures;
  }

  private Optional<Bytes> publicKey(AttributeVector wanted) throws PKCS11Exception {
    long[] keys = session.findObjectsSingle(wanted, 1);
    byte[] point =
        keys.length == 0
            ? null
            : session.getAttrValues(keys[0], PKCS11Constants.CKA_EC_POINT).ecPoint();
    if (point == null || point.length < POINT_BYTES) {
      return Optional.empty();
    }
    // Modules give the point bare, or at the end of an OCTET STRING.
    byte[] bare = Arrays.copyOfRange(point, point.length - POINT_BYTES, point.length);
    AlgorithmIdentifier p256 =
        new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, SECObjectIdentifiers.secp256r1);
    return Optional.of(Bytes.of(der(new SubjectPublicKeyInfo(p256, bare))));
  }

  private List<Bytes> certificates(AttributeVector wanted) throws PKCS11Exception {
    List<Bytes> found = new ArrayList<>();
    for (long object : session.findObjectsSingle(wanted, MAX_OBJECTS)) {
      byte[] value = session.getAttrValues(object, PKCS11Constants.CKA_VALUE).value();
      try {
        found.addAll(CertificateFiles.read(value == null ? Bytes.EMPTY : Bytes.of(value)));
      } catch (MalformedException unreadable) {
        // It may belong to another key, and must not keep this one from being adopted.
      }
    }
    return found;
  }

  private byte[] id(long object) throws PKCS11Exception {
    return Objects.requireNonNullElse(
        session.getAttrValues(object, PKCS11Constants.CKA_ID).id(), new byte[0]);
  }

  private static boolean isP256(byte @Nullable [] curve) {
    return Arrays.equals(curve, der(SECObjectIdentifiers.secp256r1));
  }

  private static byte[] der(ASN1Object value) {
    try {
      return value.getEncoded();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
