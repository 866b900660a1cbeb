package org.cardseal.x509;

import java.util.List;
import org.cardseal.crypto.Algorithm;
import org.cardseal.tlv.Tlv;
import org.jspecify.annotations.Nullable;

/** Reads the AlgorithmIdentifier of a signature (RFC 5280 4.1.1.2). */
public final class AlgorithmIdentifiers {
  // Object identifiers, as the hex of their content.
  private static final String ECDSA_SHA_256 = "2a8648ce3d040302";
  private static final String RSA_SHA_256 = "2a864886f70d01010b";
  private static final String SHA_256 = "608648016503040201";
  private static final String RSA_PSS = "2a864886f70d01010a";

  private static final String SALT_OF_32_BYTES = "a203020120";

  private AlgorithmIdentifiers() {}

  /** The algorithm that {@code identifier} names, or null if the verifier does not have it. */
  public static @Nullable Algorithm read(Tlv identifier) {
    String oid = identifier.child(0).value().hex();
    if (oid.equals(ECDSA_SHA_256)) {
      return Algorithm.ECDSA;
    } else if (oid.equals(RSA_SHA_256)) {
      return Algorithm.RSA_PKCS1;
    }
    return oid.equals(RSA_PSS) && isUsualPss(identifier.child(1)) ? Algorithm.RSA_PSS : null;
  }

  /** RFC 4055 3.1: SHA-256 for the message and for the mask, and a salt of 32 bytes. */
  private static boolean isUsualPss(Tlv parameters) {
    List<Tlv> given = parameters.children();
    return given.size() >= 3
        && given.get(0).value().hex().contains(SHA_256)
        && given.get(1).value().hex().contains(SHA_256)
        && given.get(2).encoded().hex().equals(SALT_OF_32_BYTES);
  }
}
