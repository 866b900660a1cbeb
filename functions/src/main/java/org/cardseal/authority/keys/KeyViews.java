package org.cardseal.authority.keys;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.cardseal.authority.csc.CscService;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.CertificateView;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.ports.Devices;

/** Makes the views of keys. */
public final class KeyViews {
  private final Keyring keyring;
  private final Seals seals;
  private final Supplier<CertificateChecks> newChecks;

  public KeyViews(Keyring keyring, Seals seals, Supplier<CertificateChecks> newChecks) {
    this.seals = seals;
    this.keyring = keyring;
    this.newChecks = newChecks;
  }

  /** An algorithm's name in the API, which is its name in JOSE and COSE. */
  static String label(Algorithm algorithm) {
    return switch (algorithm) {
      case ECDSA -> "ES256";
      case RSA_PSS -> "PS256";
      case RSA_PKCS1 -> "RS256";
    };
  }

  /** Every key, in the order of a key's life. */
  public List<KeyView> all() {
    CertificateChecks checks = newChecks.get();
    ActiveSeals active = keyring.activeSeals();
    return keyring.seals().stream()
        .sorted(Comparator.comparing(SealKey::state))
        .map(key -> view(key, checks, active))
        .toList();
  }

  KeyView of(String id) {
    return of(keyring.seal(id));
  }

  KeyView of(SealKey key) {
    return view(key, newChecks.get(), keyring.activeSeals());
  }

  private KeyView view(SealKey key, CertificateChecks checks, ActiveSeals active) {
    boolean certified = !key.chain().isEmpty();
    return new KeyView(
        key.id(),
        key.state().label(),
        label(key.algorithm()),
        key.types(),
        key.types().stream().filter(type -> active.seals(key, type)).toList(),
        certified ? key.acceptedUntil() : null,
        certified ? CertificateView.of(key.assess(checks)) : null,
        key.custody() == null ? null : store(key, key.custody()));
  }

  private KeyView.Store store(SealKey key, Custody custody) {
    Devices.Address device = custody.device();
    if (device != null) {
      return new KeyView.Store(
          "pkcs11", device.module(), device.token(), device.key(), null, null, null);
    }
    CscService service = requireNonNull(custody.provider());
    return new KeyView.Store(
        "csc",
        service.url(),
        null,
        service.credential(),
        service.tokenUrl(),
        service.callsPerMinute(),
        seals.use(key).orElseThrow().months());
  }
}
