package org.cardseal.dcc;

import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;

/** The hashes by which a certificate can be revoked (Annex I 9.4). */
final class RevocationHashes {
  private static final int ENTRY_BYTES = 16;

  private RevocationHashes() {}

  /**
   * For ECDSA only r is hashed, since anyone can replace s by a second value that also verifies.
   */
  static Bytes ofSignature(Algorithm algorithm, Bytes signature, Crypto crypto) {
    boolean ecdsa = algorithm == Algorithm.ECDSA;
    return entry(ecdsa ? signature.slice(0, signature.length() / 2) : signature, crypto);
  }

  /** {@code COUNTRYCODEUCI} or, with an empty country, {@code UCI}. */
  static Bytes ofIdentifier(String country, String identifier, Crypto crypto) {
    return entry(Bytes.utf8(country + identifier), crypto);
  }

  private static Bytes entry(Bytes attribute, Crypto crypto) {
    return crypto.sha256(attribute).slice(0, ENTRY_BYTES);
  }
}
