package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.CertificateView;
import org.cardseal.federation.notification.Contact;
import org.cardseal.platform.input.Coded;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * Another authority, as the API shows it.
 *
 * @param feed identifier-list, crl or none
 * @param revocations null in a preview, and if it has no feed
 * @param replaces in a preview, the earlier import that this one would replace
 */
public record AuthorityView(
    String id,
    String name,
    String country,
    String registrationNumber,
    @Nullable String email,
    @Nullable String telephone,
    @Nullable String termsUrl,
    @Nullable String informationUrl,
    List<TypeId> types,
    String feed,
    @Nullable String source,
    List<CertificateView> certificates,
    @Nullable Revocations revocations,
    @Nullable Replaced replaces) {
  /**
   * What has been pulled from it. {@code failure} says why the last pull did not succeed in full,
   * and {@code skipped} counts the identifiers that cannot be a card's.
   */
  public record Revocations(
      boolean fresh,
      int entries,
      int skipped,
      @Nullable Instant asOf,
      @Nullable Instant freshUntil,
      @Nullable Instant triedAt,
      @Nullable String failure,
      @Nullable Coded codedFailure) {}

  /** An earlier import, and the fingerprints of its certificates that the new one lacks. */
  public record Replaced(String name, List<String> dropped) {}

  static AuthorityView of(
      Peer peer,
      CertificateChecks checks,
      @Nullable Revocations revocations,
      @Nullable Replaced replaces) {
    Authority authority = peer.authority();
    Optional<Contact> contact = Optional.ofNullable(peer.contact());
    return new AuthorityView(
        peer.id(),
        authority.name(),
        authority.country(),
        authority.registrationNumber(),
        contact.map(Contact::email).orElse(null),
        contact.map(Contact::telephone).orElse(null),
        contact.map(Contact::termsUrl).orElse(null),
        contact.map(Contact::informationUrl).orElse(null),
        peer.types(),
        peer.feed().label(),
        peer.source(),
        peer.certificates(checks),
        revocations,
        replaces);
  }

  /** Whether the operator has chosen to accept its cards without revocations. */
  public boolean hasNoFeed() {
    return feed.equals(Peer.Feed.NONE.label());
  }
}
