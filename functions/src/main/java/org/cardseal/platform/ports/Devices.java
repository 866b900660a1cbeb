package org.cardseal.platform.ports;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;

/**
 * The authority's own tokens and HSMs, with keys on P-256 that Cardseal did not make. Each failure
 * is a {@link SealUnavailableException}.
 */
public interface Devices {
  /** Where a key is: a PKCS#11 module's path, and the labels of the token and of the key. */
  record Address(String module, String token, String key) {}

  /**
   * What a token tells of a key.
   *
   * @param publicKey as DER SubjectPublicKeyInfo
   * @param certificates all that the token holds, of this key or not
   */
  record Found(Bytes publicKey, List<Bytes> certificates) {}

  /** For a back end that no device can be plugged into. */
  Devices NONE =
      new Devices() {
        @Override
        public Found find(Address address, boolean retryPin) {
          throw none();
        }

        @Override
        public Optional<SealFault> fault(Address address) {
          return Optional.of(new SealFault(none().reason(), Duration.ZERO));
        }

        @Override
        public List<Bytes> sign(Address address, List<Bytes> digests, Deadline deadline) {
          throw none();
        }
      };

  /** With {@code retryPin}, it sends the PIN even if the token has refused that one before. */
  Found find(Address address, boolean retryPin);

  /** What can be seen to be wrong without sending the PIN, or else why its last use failed. */
  Optional<SealFault> fault(Address address);

  /**
   * Signs SHA-256 digests in order until the deadline, and one at least, as the token gives them.
   */
  List<Bytes> sign(Address address, List<Bytes> digests, Deadline deadline);

  private static SealUnavailableException none() {
    return new SealUnavailableException(
        Coded.of(
            "no-devices",
            "a token can serve only the embedded server. On AWS, adopt a seal that a provider holds"));
  }
}
