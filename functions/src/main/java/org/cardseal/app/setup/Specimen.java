package org.cardseal.app.setup;

import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.issuing.DccType;
import org.cardseal.types.vehicle.VehicleType;
import org.cardseal.vehicle.VehicleFormat;

/** The authority of the demo, and of a first start that names none. */
public final class Specimen {
  public static final Authority AUTHORITY =
      new Authority("Specimen Authority", "HU", "SPECIMEN-0001");

  private Specimen() {}

  /** Gives it the keys that a real authority gets only by asking. Any other is left alone. */
  public static void equip(Backend backend) {
    Keyring keyring = new Keyring(backend.records());
    if (!keyring.authority().equals(AUTHORITY)) {
      return;
    }
    // A key that an admin has retired or withdrawn is not replaced behind their back.
    List<String> scopes = keyring.seals().stream().map(SealKey::scope).toList();
    if (!scopes.contains(DccType.SCOPE)) {
      DemoSigner.install(backend);
    }
    if (!scopes.contains(VehicleType.SCOPE)) {
      Keyring.addFirst(backend, keyId -> vehicleKey(backend, keyId));
    }
  }

  private static SealKey vehicleKey(Backend backend, String keyId) {
    return new SealKey(
        backend.random().bytes(4).hex(),
        keyId,
        Algorithm.ECDSA,
        SealKey.State.ACTIVE,
        List.of(VehicleFormat.TYPE.name()),
        VehicleType.SCOPE,
        DemoChain.certify(backend, AUTHORITY, backend.keys().publicKey(keyId)),
        null,
        false);
  }
}
