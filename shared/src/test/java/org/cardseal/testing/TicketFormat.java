package org.cardseal.testing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.cose.Header;
import org.cardseal.cose.Sign1;
import org.cardseal.credential.Content;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Format;
import org.cardseal.credential.Sealed;
import org.cardseal.credential.Trace;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Sealer;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TypeId;

/** A toy credential type that the product does not know: a sealed serial that never expires. */
public final class TicketFormat implements Format {
  private static final Bytes PREFIX = Bytes.utf8("TICKET:");

  /** Seals a ticket with a P-256 key, whose certificate has this thumbprint. */
  public static Bytes seal(String serial, Bytes thumbprint, Sealer sealer) {
    CborMap header = CborMap.EMPTY.with(Header.KID, Cbor.of(thumbprint));
    return PREFIX.concat(Sign1.sign(header, Cbor.of(serial).encode(), sealer).tagged().encode());
  }

  public static Bytes revocationEntry(String serial) {
    return JvmCrypto.digest(Bytes.utf8(serial)).slice(0, 16);
  }

  @Override
  public TypeId type() {
    return new TypeId("ticket");
  }

  @Override
  public boolean recognises(Bytes code) {
    return code.startsWith(PREFIX);
  }

  @Override
  public Sealed decode(Bytes code, Trace trace) {
    Sign1 seal = Sign1.fromTagged(Cbor.decode(code.slice(PREFIX.length(), code.length())));
    CborMap header = Cbor.decode(seal.protectedBytes()).asMap("the header");
    return new Sealed() {
      @Override
      protected List<Signer> candidates(TrustStore trust, Crypto crypto) {
        return trust.find(header.get(Header.KID, "kid").asBytes("kid"));
      }

      @Override
      protected boolean isSealedBy(Signer candidate, Crypto crypto) {
        return seal.verifies(
            seal.attachedPayload(), Algorithm.ECDSA, candidate.publicKey(), crypto);
      }

      @Override
      protected Content content(TrustStore trust, Crypto crypto) {
        String serial = Cbor.decode(seal.attachedPayload()).asText("the serial");
        if (serial.isEmpty()) {
          throw new MalformedException("the serial must not be empty");
        }
        return new Ticket(serial);
      }
    };
  }

  private record Ticket(String serial) implements Content {
    @Override
    public Map<String, Object> claims() {
      return Map.of("serial", serial);
    }

    @Override
    public Optional<Finding> validityAt(Moment at) {
      return Optional.empty();
    }

    @Override
    public List<Bytes> revocationEntries() {
      return List.of(revocationEntry(serial));
    }
  }
}
