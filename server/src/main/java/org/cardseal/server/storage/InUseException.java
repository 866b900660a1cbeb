package org.cardseal.server.storage;

import java.io.IOException;

/** A running server has a data folder or its journal. */
public final class InUseException extends IOException {
  private static final long serialVersionUID = 1L;

  InUseException(String message) {
    super(message);
  }
}
