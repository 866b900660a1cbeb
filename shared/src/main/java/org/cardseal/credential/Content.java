package org.cardseal.credential;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;

/** What a credential says, once its signature has been verified. */
public interface Content {
  /** The fields to show, in order. Values are strings, numbers, booleans, null, lists and maps. */
  Map<String, Object> claims();

  /** Why the credential is outside its own validity period, if it is. */
  Optional<Finding> validityAt(Moment at);

  /**
   * The entries of 16 bytes under which it may have been revoked. Its issuer would use the first.
   * Never to be shown.
   */
  List<Bytes> revocationEntries();

  /** Whether the signer's certificate allows this content, beyond allowing its type. */
  default boolean mayBeSealedBy(Signer signer) {
    return true;
  }

  /** Whether the credential stays valid, with a warning, after its signer has expired. */
  default boolean outlivesSigner() {
    return false;
  }

  /** Warnings for the person who checks it, whatever its status. */
  default List<Message> warnings(Moment at) {
    return List.of();
  }
}
