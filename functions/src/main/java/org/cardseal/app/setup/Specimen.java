package org.cardseal.app.setup;

import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.dcc.issuing.DccType;
import org.cardseal.types.vehicle.VehicleType;
import org.cardseal.vehicle.VehicleFormat;

/** The authority of the demo, and of a first start that names none. */
public final class Specimen {
  public static final Authority AUTHORITY =
      new Authority("Specimen Authority", "HU", "SPECIMEN-0001");

  private final Keys keys;
  private final Keyring keyring;
  private final Randomness random;
  private final DemoChain demoChain;
  private final DemoSigner demoSigner;

  public Specimen(
      Keys keys, Keyring keyring, Randomness random, DemoChain demoChain, DemoSigner demoSigner) {
    this.keys = keys;
    this.keyring = keyring;
    this.random = random;
    this.demoChain = demoChain;
    this.demoSigner = demoSigner;
  }

  /** Gives the specimen authority demo keys for the other types. A real authority gets none. */
  public void equip() {
    if (!keyring.authority().equals(AUTHORITY)) {
      return;
    }
    // A key that an admin has retired or withdrawn is not replaced behind their back.
    List<ScopeId> scopes = keyring.seals().stream().map(SealKey::scope).toList();
    if (!scopes.contains(DccType.SCOPE)) {
      demoSigner.install();
    }
    if (!scopes.contains(VehicleType.SCOPE)) {
      keyring.addFirst(keys, this::vehicleKey);
    }
  }

  private SealKey vehicleKey(String keyId) {
    return SealKey.first(
        keyId,
        List.of(VehicleFormat.TYPE),
        VehicleType.SCOPE,
        demoChain.certify(AUTHORITY, keys.publicKey(keyId)),
        random);
  }
}
