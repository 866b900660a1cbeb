package org.cardseal.publishing.list;

import java.util.List;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.publishing.list.SegmentStack.Layer;
import org.cardseal.trust.Scope;

/**
 * How far the publisher has come in one scope.
 *
 * @param cursor the number of the last batch taken in
 * @param nextExpiry the second at which the first of those batches leaves
 */
record Progress(long cursor, long generation, long nextExpiry, List<Layer> layers, int baseLayers) {
  static final long NEVER = Long.MAX_VALUE;

  /** Matches no head's generation, so the scope is worked out from all its batches. */
  static final Progress UNKNOWN = new Progress(0, -1, NEVER, List.of(), 0);

  /** Whether the segments hold all of the scope. If not, the next list works it out anew. */
  boolean isWhole() {
    return generation != UNKNOWN.generation;
  }

  List<Bytes> hashes() {
    return layers.stream().map(Layer::hash).toList();
  }

  Cbor toCbor() {
    return CborMap.EMPTY
        .with("cursor", Cbor.of(cursor))
        .with("generation", Cbor.of(generation))
        .with("nextExpiry", Cbor.of(nextExpiry))
        .with("sizes", Cbor.array(layers, layer -> Cbor.of(layer.size())))
        .with("base", Cbor.of(baseLayers));
  }

  static Progress fromCbor(CborMap map, Scope scope) {
    List<Long> sizes = map.list("sizes", size -> size.asLong("a size"));
    return new Progress(
        map.integer("cursor"),
        map.integer("generation"),
        map.integer("nextExpiry"),
        IntStream.range(0, sizes.size())
            .mapToObj(i -> new Layer(scope.segments().get(i), sizes.get(i).intValue()))
            .toList(),
        (int) map.integer("base"));
  }
}
