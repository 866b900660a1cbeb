package org.cardseal.server.device;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.SealUnavailableException;
import org.cardseal.platform.ports.SecretStore;
import org.cardseal.platform.ports.Settings;
import org.xipki.pkcs11.wrapper.PKCS11Constants;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/**
 * A token's PIN, from the server's environment. Wrong PINs lock a token, so one that it has refused
 * is not sent again, not even after a restart.
 */
final class TokenPin {
  static final String SETTING = "PKCS11_PIN";

  private static final Set<Long> WRONG =
      Set.of(
          PKCS11Constants.CKR_PIN_INCORRECT,
          PKCS11Constants.CKR_PIN_INVALID,
          PKCS11Constants.CKR_PIN_LEN_RANGE,
          PKCS11Constants.CKR_PIN_EXPIRED);

  private final SecretStore secrets;
  private final String name;
  private final String pin;

  /** In case the refusal cannot be stored. */
  private volatile boolean refused;

  TokenPin(String token, Settings settings, SecretStore secrets) {
    this.secrets = secrets;
    this.name = "refused-pin-v1-" + JvmCrypto.digest(Bytes.utf8(token)).slice(0, 8).hex();
    this.pin =
        settings
            .text(SETTING + "_" + token.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_"))
            .or(() -> settings.text(SETTING))
            .orElseThrow(
                () ->
                    new SealUnavailableException(
                        Coded.of(
                            "device-pin-missing",
                            "the server was started without CARDSEAL_{}",
                            SETTING)));
  }

  void requireNotRefused() {
    if (refused || secrets.read(name).equals(Optional.of(digest()))) {
      throw refused();
    }
  }

  void forgetRefusal() {
    secrets.delete(name);
    refused = false;
  }

  /** {@code user} is the kind of login that PKCS#11 asks for. */
  void send(Session session, long user) throws PKCS11Exception {
    requireNotRefused();
    try {
      session.login(user, pin.toCharArray());
    } catch (PKCS11Exception e) {
      if (e.getErrorCode() == PKCS11Constants.CKR_USER_ALREADY_LOGGED_IN) {
        return;
      }
      // Some modules have a code of their own for it, and then only the token's count tells.
      if (WRONG.contains(e.getErrorCode())
          || session.getToken().getTokenInfo().hasFlagBit(PKCS11Constants.CKF_USER_PIN_COUNT_LOW)) {
        refused = true;
        secrets.put(name, digest());
        throw refused();
      }
      throw e;
    }
  }

  private Bytes digest() {
    return JvmCrypto.digest(Bytes.utf8(pin));
  }

  private static SealUnavailableException refused() {
    return new SealUnavailableException(
        Coded.of(
            "device-pin-refused",
            "the token refused the PIN, which is not sent again. Correct CARDSEAL_{} and restart the server or, if the token has since been given this PIN, run \"cardseal keys adopt\" with --retry-pin",
            SETTING));
  }
}
