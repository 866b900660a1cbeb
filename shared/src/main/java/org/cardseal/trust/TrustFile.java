package org.cardseal.trust;

import java.io.IOException;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.Crypto;
import org.cardseal.revocation.Segment;

/**
 * The trust list and its segments in one file, for a device that never connects. The file is only a
 * container: the list's signature covers every segment through its hash.
 */
public final class TrustFile {
  /** Room for four million revocations. The file is read into memory whole. */
  public static final int MAX_BYTES = 64 << 20;

  /** Room for 20,000 segments, each with a name and a content. */
  private static final int MAX_ITEMS = 40_000;

  private static final String VERSION_KEY = "cardsealTrustFile";
  private static final long VERSION = 1;

  private TrustFile() {}

  /** Packs the published files of {@code source}, after verifying the list's signature. */
  public static Bytes pack(TrustSource source, Anchors anchors, Crypto crypto)
      throws IOException, TrustException {
    Bytes signed = source.fetch(TrustList.PATH, TrustList.MAX_BYTES);
    CborMap files = CborMap.EMPTY.with(TrustList.PATH, Cbor.of(signed));
    for (Bytes hash : TrustList.verify(signed, anchors, crypto).files()) {
      String path = TrustList.SEGMENTS_PATH + hash.hex();
      files = files.with(path, Cbor.of(source.fetch(path, Segment.MAX_BYTES)));
    }
    return CborMap.EMPTY.with(VERSION_KEY, Cbor.of(VERSION)).with("files", files).encode();
  }

  /** Opens a file for {@link TrustSync#refresh}, which checks what is in it. */
  public static TrustSource open(Bytes file) throws TrustException {
    try {
      if (file.length() > MAX_BYTES) {
        throw new MalformedException("it is larger than " + MAX_BYTES + " bytes");
      }
      CborMap container = Cbor.decode(file, MAX_ITEMS).asMap("a trust file");
      if (container.integer(VERSION_KEY) != VERSION) {
        throw new MalformedException("it is of a version that this verifier does not know");
      }
      CborMap files = container.map("files");
      return (path, limit) -> {
        if (files.find(path) instanceof Cbor.Blob blob && blob.value().length() <= limit) {
          return blob.value();
        }
        throw new IOException("the trust file lacks " + path);
      };
    } catch (MalformedException e) {
      throw new TrustException(
          TrustException.Kind.MALFORMED, "The trust file is refused: " + e.rule() + ".", e);
    }
  }
}
