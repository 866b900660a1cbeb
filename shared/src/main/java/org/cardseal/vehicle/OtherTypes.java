package org.cardseal.vehicle;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.credential.Format;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.Signer;

/** What the other credential types in a trust list declare about their signers. */
record OtherTypes(List<Format> formats) {
  /** The arcs of the key purposes that mark a certificate as another type's. */
  List<String> keyPurposeArcs() {
    List<String> arcs = new ArrayList<>();
    for (Format format : formats) {
      arcs.addAll(format.keyPurposeArcs());
    }
    return arcs;
  }

  /** Whether {@code signer} is listed only for a type that {@link Format#hasUnvettedSigners}. */
  boolean isUnvetted(Signer signer) {
    for (Format format : formats) {
      if (format.hasUnvettedSigners()
          && signer.permissions().equals(Permissions.toSeal(format.type()))) {
        return true;
      }
    }
    return false;
  }
}
