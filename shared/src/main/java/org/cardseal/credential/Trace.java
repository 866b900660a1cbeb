package org.cardseal.credential;

import org.cardseal.cbor.Cbor;

/** Receives the result of each decoding stage, for debugging a code. None of it is verified. */
@FunctionalInterface
public interface Trace {
  Trace NONE = (name, result) -> {};

  /** A stage has ended. Its {@code result} never holds a revocation identifier. */
  void stage(String name, Cbor result);
}
