package org.cardseal.trust;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.cose.Header;
import org.cardseal.cose.Sign1;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.Pem;
import org.cardseal.crypto.Sealer;

/** The publisher's keys that a verifier pins. */
public final class Anchors {
  /** Enough for a new key every quarter for sixteen years. */
  public static final int MAX_HANDOVERS = 64;

  /**
   * Caps the CBOR that is read before any signature is checked. It has room for COSE's own few
   * items and all handovers.
   */
  static final int MAX_ENVELOPE_ITEMS = 4 * MAX_HANDOVERS;

  private static final CborMap HANDOVER_HEADER =
      CborMap.EMPTY
          .with(Header.ALG, Header.ES256)
          .with(Header.TYP, Cbor.of("application/vnd.cardseal.handover"));

  private final List<Bytes> keys;

  private Anchors(List<Bytes> keys) {
    this.keys = List.copyOf(keys);
  }

  public static Anchors of(List<Bytes> publicKeys) {
    return new Anchors(publicKeys);
  }

  /**
   * Reads an {@code anchor.pem}.
   *
   * @throws MalformedException if it holds no public key
   */
  public static Anchors fromPem(String pem) {
    List<Bytes> keys = Pem.read(pem, Pem.PUBLIC_KEY);
    if (keys.isEmpty()) {
      throw new MalformedException("an anchor file must hold a PUBLIC KEY block");
    }
    return new Anchors(keys);
  }

  /**
   * A statement, signed by the outgoing key, that {@code successor} now signs the lists. Lists
   * carry these, so that a device which pinned only the outgoing key still accepts them.
   */
  public static Bytes handover(Sealer outgoing, Bytes successor) {
    return Sign1.sign(HANDOVER_HEADER, successor, outgoing).tagged().encode();
  }

  /** These keys, and those that a chain of handovers (oldest first) leads to from them. */
  Anchors following(List<Bytes> handovers, Crypto crypto) {
    if (handovers.size() > MAX_HANDOVERS) {
      throw new MalformedException("there may be at most " + MAX_HANDOVERS + " handovers");
    }
    Anchors reached = this;
    for (Bytes encoded : handovers) {
      Sign1 handover = Sign1.fromTagged(Cbor.decode(encoded, MAX_ENVELOPE_ITEMS));
      Bytes successor = handover.attachedPayload();
      if (!reached.keys.contains(successor) && reached.signed(handover, HANDOVER_HEADER, crypto)) {
        List<Bytes> more = new ArrayList<>(reached.keys);
        more.add(0, successor);
        reached = new Anchors(more);
      }
    }
    return reached;
  }

  /** Whether one of the keys signed {@code message}, with exactly this protected header. */
  boolean signed(Sign1 message, CborMap header, Crypto crypto) {
    if (!message.protectedBytes().equals(header.encode())) {
      return false;
    }
    for (Bytes key : keys) {
      if (message.verifies(message.attachedPayload(), Algorithm.ECDSA, key, crypto)) {
        return true;
      }
    }
    return false;
  }
}
