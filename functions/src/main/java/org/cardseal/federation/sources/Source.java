package org.cardseal.federation.sources;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.json.Json;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * Another Cardseal that we follow, and how far we have come.
 *
 * @param url its site, ending in a slash
 * @param anchors the keys that an admin pinned
 * @param copy null before the first pull that ends well
 * @param failure why the last pull did not
 */
record Source(
    String url,
    List<Bytes> anchors,
    Terms terms,
    @Nullable Copy copy,
    @Nullable String failure,
    @Nullable Coded codedFailure) {
  Source {
    codedFailure = Reasons.stored(codedFailure, failure);
  }

  /**
   * What it is believed about.
   *
   * @param authority as its index named it when it was added
   * @param names those that its own seals may bear, if it is followed for no others
   * @param countries none for all
   */
  record Terms(
      Authority authority,
      List<String> names,
      List<TypeId> types,
      List<String> countries,
      boolean ownOnly) {
    boolean admits(String country) {
      return countries.isEmpty() || countries.contains(country);
    }

    /** The types for which it is believed about the scope {@code id}. */
    List<String> typesFor(Bytes id, ScopeIds ids) {
      return admits(ScopeIds.countryOf(id))
          ? TypeId.names(types).stream().filter(type -> ids.isFor(id, type)).toList()
          : List.of();
    }
  }

  /** The last index that was taken in, with the parts that we need of it. */
  record Copy(
      long sequence,
      Instant issuedAt,
      Instant nextUpdate,
      Fetcher.Version version,
      List<Held> own,
      List<Held> others) {
    List<Held> parts() {
      return Stream.concat(own.stream(), others.stream()).toList();
    }
  }

  /** A part in our object store, and its length in bytes. */
  record Held(Bytes hash, int size) {
    static List<Bytes> hashes(List<Held> parts) {
      return parts.stream().map(Held::hash).toList();
    }
  }

  String id() {
    return terms.authority().id();
  }

  String name() {
    return terms.authority().name();
  }

  /** Its head is what the publisher watches, and holds its freshness. */
  ScopeId scope() {
    return new ScopeId(ScopeHead.SOURCE + id());
  }

  static String idOf(ScopeHead head) {
    return head.scope().name().substring(ScopeHead.SOURCE.length());
  }

  String folder() {
    return "sources/" + id() + "/";
  }

  /** What the name of each of its parts starts with. */
  String partPrefix() {
    return folder() + "v1-";
  }

  long bytes() {
    return parts().stream().mapToLong(Held::size).sum();
  }

  List<Held> parts() {
    return copy == null ? List.of() : copy.parts();
  }

  /**
   * Changes with all that the publisher takes from it, but for its freshness. Null if that is
   * nothing.
   */
  @Nullable String digest() {
    return copy == null
        ? null
        : JvmCrypto.digest(
                Bytes.utf8(Json.text(List.of(terms, copy.own(), copy.others(), failure == null))))
            .slice(0, 16)
            .hex();
  }

  Source after(@Nullable Copy pulled, @Nullable Coded whyNot) {
    return new Source(url, anchors, terms, pulled, Reasons.english(whyNot), whyNot);
  }
}
