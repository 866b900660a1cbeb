package org.cardseal.credential;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;

/** What a credential with a sound seal says. */
public interface Content {
  /** The fields to show, in order. Values are strings, numbers, booleans, null, lists and maps. */
  Map<String, Object> claims();

  /** Why the credential is outside its own validity period, if it is. */
  Optional<Finding> validityAt(Moment at);

  /** The entries of 16 bytes under which it may have been revoked. Never to be shown. */
  List<Bytes> revocationEntries();

  /** Whether the signer's certificate allows this content, beyond allowing its type. */
  default boolean mayBeSealedBy(Signer signer) {
    return true;
  }

  /** Whether a signer that has since expired is a warning only. */
  default boolean outlivesSigner() {
    return false;
  }

  /** What whoever checks at this moment should know, whatever the status. */
  default List<Message> warnings(Moment at) {
    return List.of();
  }
}
