package org.cardseal.publishing.batch;

import java.time.Instant;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.revocation.Segment;
import org.cardseal.trust.ScopeId;
import org.jspecify.annotations.Nullable;

/**
 * Revocations of one signer with one expiry. It never changes.
 *
 * @param id unique for all time, and fit for an object's name
 * @param signer the start of the certificate's thumbprint, or all of it; empty if unknown
 * @param expires see {@link BatchExpiry}; null for credentials with no end
 * @param entries a packed {@link EntrySet}
 */
public record Batch(
    String id, ScopeId scope, Bytes signer, @Nullable Instant expires, Bytes entries) {
  public static final int MAX_ENTRIES = 1000;

  public static final String FOLDER = "batches/";
  private static final long VERSION = 1;

  public Batch {
    if (entries.length() == 0 || entries.length() > MAX_ENTRIES * Segment.ENTRY_BYTES) {
      throw new MalformedException("a batch must hold 1 to " + MAX_ENTRIES + " entries");
    }
    if (!ObjectStore.isName(folder(scope) + id)) {
      throw new MalformedException("a batch's scope and identifier must be plain names");
    }
  }

  public EntrySet entrySet() {
    return EntrySet.unpack(entries);
  }

  /**
   * When its entries may leave the list. The margin is as far as the watched time can be misled.
   */
  @Nullable Instant keptUntil() {
    return expires == null ? null : expires.plus(ClockWatch.LONGEST_ABSENCE);
  }

  static String folder(ScopeId scope) {
    return FOLDER + scope + "/";
  }

  String objectName() {
    return folder(scope) + id;
  }

  /** Its form in the object store. */
  Bytes encode() {
    return CborMap.EMPTY
        .with("version", Cbor.of(VERSION))
        .with("id", Cbor.of(id))
        .with("scope", Cbor.of(scope.name()))
        .with("signer", Cbor.of(signer))
        .with("expires", expires == null ? Cbor.Simple.NULL : Cbor.of(expires.getEpochSecond()))
        .with("entries", Cbor.of(entries))
        .encode();
  }

  static Batch decode(Bytes encoded) {
    CborMap map = Cbor.decode(encoded).asMap("a batch");
    if (map.integer("version") != VERSION) {
      throw new MalformedException("the batch was written by a later Cardseal");
    }
    return new Batch(
        map.text("id"),
        new ScopeId(map.text("scope")),
        map.get("signer").asBytes("signer"),
        map.get("expires") instanceof Cbor.Int second
            ? Instant.ofEpochSecond(second.value())
            : null,
        map.get("entries").asBytes("entries"));
  }
}
