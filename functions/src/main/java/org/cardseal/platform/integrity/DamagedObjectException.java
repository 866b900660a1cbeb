package org.cardseal.platform.integrity;

import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.UnavailableException;

/** A stored object is not what was written. */
public final class DamagedObjectException extends UnavailableException {
  private static final long serialVersionUID = 1L;

  public DamagedObjectException(String name) {
    super(
        "reading " + name + ", which is missing or damaged",
        Coded.of(
            "stored-file-damaged",
            "The stored file {} is missing or damaged. An admin must store it again, or put it back from a backup.",
            name),
        null);
  }
}
