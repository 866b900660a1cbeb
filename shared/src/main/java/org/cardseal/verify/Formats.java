package org.cardseal.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.CardFormat;
import org.cardseal.credential.Format;
import org.cardseal.crypto.Crypto;
import org.cardseal.dcc.DccFormat;
import org.cardseal.trust.TrustStore;
import org.cardseal.vehicle.VehicleFormat;

/** The catalogue of credential types. Nothing else in the verifier names one. */
public final class Formats {
  /** The types that {@link Verifier#create} knows. */
  public static final Formats BUILT_IN = including(List.of());

  private final List<Format> all;

  private Formats(List<Format> all) {
    this.all = all;
  }

  /** The built-in types, and {@code further} ones. */
  public static Formats including(List<Format> further) {
    List<Format> all = new ArrayList<>();
    all.add(CardFormat.DISABILITY);
    all.add(CardFormat.PARKING);
    all.add(DccFormat.HC1);
    all.addAll(further);
    all.add(new VehicleFormat(all));
    return new Formats(all);
  }

  /** A verifier of these types. */
  public Verifier verifier(TrustStore trust, Crypto crypto) {
    return new Verifier(this, trust, crypto);
  }

  /** The format that {@code code} claims to be in. */
  public Optional<Format> recognising(Bytes code) {
    for (Format format : all) {
      if (format.recognises(code)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }
}
