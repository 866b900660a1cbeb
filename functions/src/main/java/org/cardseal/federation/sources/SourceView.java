package org.cardseal.federation.sources;

import java.time.Instant;
import java.util.List;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Coded;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A source, as the API shows it.
 *
 * @param anchors the SHA-256 of each pinned key
 * @param countries none for all
 * @param asOf the date of the last list that was taken in
 * @param failure why the last pull did not succeed
 * @param offered what our copy holds; only in the reply to a pull
 */
public record SourceView(
    String id,
    String name,
    String country,
    String registrationNumber,
    String url,
    List<String> anchors,
    List<TypeId> types,
    List<String> countries,
    boolean ownOnly,
    boolean fresh,
    @Nullable Instant asOf,
    @Nullable Instant freshUntil,
    @Nullable String failure,
    @Nullable Coded codedFailure,
    @Nullable Offered offered) {

  /** How many scopes are within the terms, and a clause for each thing that is refused. */
  public record Offered(int scopes, List<String> refused, List<Coded> codedRefused) {
    static Offered of(Offers offers) {
      List<Coded> refused =
          SourceWarnings.few(
              offers.refusals(),
              rest -> Coded.of("more-refused", "Another {} are left out.", rest));
      return new Offered(offers.admitted().size(), Coded.details(refused), refused);
    }
  }

  static SourceView of(Source source, ScopeHead head, Instant now, @Nullable Offered offered) {
    Source.Terms terms = source.terms();
    Source.Copy copy = source.copy();
    return new SourceView(
        source.id(),
        terms.authority().name(),
        terms.authority().country(),
        terms.authority().registrationNumber(),
        source.url(),
        fingerprints(source),
        terms.types(),
        terms.countries(),
        terms.ownOnly(),
        isFresh(head, now),
        copy == null ? null : copy.issuedAt(),
        copy == null ? null : copy.nextUpdate(),
        source.failure(),
        source.codedFailure(),
        offered);
  }

  static boolean isFresh(ScopeHead head, Instant now) {
    return head.freshUntil() != null && !now.isAfter(head.freshUntil());
  }

  static List<String> fingerprints(Source source) {
    return source.anchors().stream().map(key -> JvmCrypto.digest(key).hex()).toList();
  }
}
