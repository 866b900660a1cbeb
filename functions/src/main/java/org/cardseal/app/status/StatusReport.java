package org.cardseal.app.status;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.cardseal.authority.keys.KeyViews;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Revocation;
import org.cardseal.federation.authorities.Peers;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.list.Publication;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TypeId;

/** The keys, the trust list's freshness, and a sentence for each thing that is or will be wrong. */
public final class StatusReport {
  /** Time enough to get a certificate from a provider. */
  private static final Duration NOTICE = Duration.ofDays(90);

  /** A working publisher signs the list again every hour. */
  private static final Duration SILENCE = Duration.ofHours(3);

  private final Keyring keyring;
  private final ObjectStore site;
  private final Records records;
  private final Time time;
  private final Supplier<CertificateChecks> newChecks;
  private final OwnList ownList;
  private final Peers peers;
  private final Tokens tokens;
  private final List<TypeId> types;

  public StatusReport(
      ObjectStore site,
      Records records,
      Time time,
      Supplier<CertificateChecks> newChecks,
      OwnList ownList,
      Peers peers,
      Tokens tokens,
      List<TypeId> types) {
    this.site = site;
    this.records = records;
    this.time = time;
    this.newChecks = newChecks;
    this.ownList = ownList;
    this.peers = peers;
    this.tokens = tokens;
    this.types = types;
    this.keyring = new Keyring(records);
  }

  StatusView make() {
    Instant now = time.now();
    Optional<StatusView.Published> list =
        Publication.current(site, records).map(found -> published(found.list(), now));
    List<String> warnings = new ArrayList<>();
    listWarning(list, now).ifPresent(warnings::add);
    warnings.addAll(keyWarnings(now));
    ownList
        .overdueSince(SILENCE)
        .ifPresent(
            due ->
                warnings.add(
                    "The identifier list was due to be signed at "
                        + due
                        + ". It needs a key for cards whose seals are still accepted."));
    warnings.addAll(peers.warnings());
    tokens
        .endOfAdminAccess()
        .filter(end -> end.isBefore(now.plus(NOTICE)))
        .ifPresent(
            end -> warnings.add("The last admin's token expires at " + end + ". Create another."));
    return new StatusView(
        keyring.authority(),
        types,
        new KeyViews(keyring, newChecks).all(),
        list.orElse(null),
        warnings);
  }

  private static StatusView.Published published(TrustList list, Instant now) {
    Instant nextUpdate = Instant.ofEpochSecond(list.nextUpdate());
    return new StatusView.Published(
        list.sequence(),
        Instant.ofEpochSecond(list.issuedAt()),
        nextUpdate,
        !now.isAfter(nextUpdate));
  }

  private static Optional<String> listWarning(
      Optional<StatusView.Published> published, Instant now) {
    if (published.isEmpty()) {
      return Optional.of("No trust list is published, so no card can be checked.");
    }
    return published
        .filter(list -> now.isAfter(list.issuedAt().plus(SILENCE)) || !list.fresh())
        .map(
            list ->
                "The trust list was last published at %s. From %s no card can be shown as valid."
                    .formatted(list.issuedAt(), list.nextUpdate()));
  }

  private List<String> keyWarnings(Instant now) {
    CertificateChecks checks = newChecks.get();
    List<String> warnings = new ArrayList<>();
    Set<TypeId> unsealed = new TreeSet<>(Comparator.comparing(TypeId::name));
    for (SealKey key : keyring.seals()) {
      if (key.chain().isEmpty()) {
        continue;
      }
      Instant end = key.certificate().notAfter();
      Revocation revocation = key.assess(checks).revocation();
      if (key.state() == SealKey.State.ACTIVE && end.isBefore(now.plus(NOTICE))) {
        warnings.add(
            "The certificate of key %s ends at %s, and with it the key's sealing."
                .formatted(key.id(), end));
      }
      // An expired certificate gets no warning: nothing can be done,
      // so the warning would never end.
      if (now.isBefore(end)) {
        if (key.listed() && revocation == Revocation.UNKNOWN) {
          warnings.add("There is no current CRL for the certificate of key " + key.id() + ".");
        } else if (revocation == Revocation.COMPROMISED) {
          warnings.add(
              "The certificate of key " + key.id() + " is revoked, so its cards do not verify.");
        }
        unsealed.addAll(key.state() == SealKey.State.CERTIFIED ? List.of() : key.types());
      }
    }
    unsealed.removeIf(type -> keyring.active(type).isPresent());
    unsealed.forEach(
        type -> warnings.add("No key is active for " + type + ", so none can be issued."));
    return warnings;
  }
}
