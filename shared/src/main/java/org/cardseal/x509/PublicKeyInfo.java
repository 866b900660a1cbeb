package org.cardseal.x509;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.tlv.Tlv;

/**
 * An RSA or elliptic-curve public key.
 *
 * @param encoded its SubjectPublicKeyInfo
 * @param width the bytes of the RSA modulus, or of one coordinate of the curve
 */
public record PublicKeyInfo(Bytes encoded, boolean elliptic, int width) {
  /** The object identifier, as the hex of its content. */
  private static final String EC_PUBLIC_KEY = "2a8648ce3d0201";

  /**
   * Reads a SubjectPublicKeyInfo.
   *
   * @throws MalformedException if it holds another kind of key
   */
  static PublicKeyInfo read(Bytes encoded) {
    Tlv info = Tlv.readOne(encoded, "a public key");
    Bytes key = Der.bits(info.child(1));
    if (info.child(0).child(0).value().hex().equals(EC_PUBLIC_KEY)) {
      boolean uncompressed = key.length() > 0 && key.at(0) == 4;
      return new PublicKeyInfo(
          encoded, true, Math.max(0, key.length() - 1) / (uncompressed ? 2 : 1));
    }
    return new PublicKeyInfo(
        encoded, false, Der.magnitude(Tlv.readOne(key, "an RSA key").child(0)).length());
  }

  /** Checks a signature that is bare or, for ECDSA, a DER pair. Padding may follow it. */
  public boolean verifies(Bytes message, Algorithm algorithm, Bytes signature, Crypto crypto) {
    List<Tlv> parts = Der.pair(signature);
    Bytes bare = signature;
    if (elliptic
        && !parts.isEmpty()
        && parts.get(0).tag() == Der.INTEGER
        && parts.get(1).tag() == Der.INTEGER) {
      Bytes r = Der.magnitude(parts.get(0));
      Bytes s = Der.magnitude(parts.get(1));
      if (r.length() > width || s.length() > width) {
        return false;
      }
      bare = widened(r).concat(widened(s));
    }
    int length = elliptic ? 2 * width : width;
    return bare.length() >= length
        && Tlv.isPadding(bare, length)
        && crypto.verify(algorithm, encoded, message, bare.slice(0, length));
  }

  private Bytes widened(Bytes number) {
    return Bytes.of(new byte[width - number.length()]).concat(number);
  }
}
