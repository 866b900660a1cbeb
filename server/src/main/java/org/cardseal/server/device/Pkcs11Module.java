package org.cardseal.server.device;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.ports.SealUnavailableException;
import org.xipki.pkcs11.wrapper.PKCS11Constants;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.PKCS11Module;
import org.xipki.pkcs11.wrapper.Slot;
import org.xipki.pkcs11.wrapper.Token;

/** A maker's library, loaded into this process. */
final class Pkcs11Module {
  private final PKCS11Module library;
  private boolean started;

  Pkcs11Module(Path file) {
    try {
      library = PKCS11Module.getInstance(file.toString());
    } catch (IOException | LinkageError e) {
      throw new SealUnavailableException(
          Coded.of("module-unusable", "the module is no PKCS#11 library for this machine"), e);
    }
  }

  /**
   * Slots' numbers change when a token is plugged in again, so it is found by its label each time.
   */
  Token token(String label) throws PKCS11Exception {
    if (!started) {
      start();
    }
    List<Token> found = new ArrayList<>();
    for (Slot slot : library.getSlotList(/* tokenPresent= */ true)) {
      try {
        if (slot.getToken().getTokenInfo().getLabel().strip().equals(label)) {
          found.add(slot.getToken());
        }
      } catch (PKCS11Exception unreadable) {
        // Another reader may hold a card that this module does not know.
      }
    }
    if (found.size() > 1) {
      throw new SealUnavailableException(
          Coded.of("device-label-shared", "several tokens have the label {}", Reasons.name(label)));
    }
    return found.stream()
        .findAny()
        .orElseThrow(() -> new PKCS11Exception(PKCS11Constants.CKR_TOKEN_NOT_PRESENT));
  }

  /** Many modules look for tokens only when they start, so the next use starts this one anew. */
  void stop() {
    started = false;
    try {
      library.finalize(null);
    } catch (PKCS11Exception notStarted) {
      // There is nothing to stop.
    }
  }

  private void start() throws PKCS11Exception {
    try {
      library.initialize();
    } catch (PKCS11Exception e) {
      if (e.getErrorCode() != PKCS11Constants.CKR_CRYPTOKI_ALREADY_INITIALIZED) {
        throw e;
      }
    }
    started = true;
  }
}
