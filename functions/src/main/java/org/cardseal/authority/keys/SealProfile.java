package org.cardseal.authority.keys;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.trust.ScopeId;

/** What a type of credential asks of the key that seals it. */
public interface SealProfile {
  /** Whose revocations count against its seals. Types may share a key only if they share this. */
  ScopeId scope();

  /** The schemes that its format allows. */
  default List<Algorithm> algorithms() {
    return List.of(Algorithm.ECDSA);
  }

  /** Whether an operator may have its seals accepted past their certificate's end. */
  default boolean mayOutliveCertificate() {
    return true;
  }

  /**
   * Whether a withdrawn key stays in the trust list, with no types. It must if credentials carry
   * their signer's certificate, because a listed CA could otherwise make that signer trusted again.
   */
  default boolean staysListedWhenWithdrawn() {
    return false;
  }

  /**
   * Applies the format's own rules to a chain that is being imported, after the common ones.
   *
   * @throws MalformedException naming the rule
   */
  default void checkChain(Authority authority, List<Bytes> leafFirst) {}
}
