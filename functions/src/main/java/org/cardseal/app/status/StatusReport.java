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
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.list.Publication;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TypeId;

/** The keys, the trust list's freshness, and a sentence for each thing that is or will be wrong. */
public final class StatusReport {
  /** Time enough to get a certificate from a provider. */
  private static final Duration NOTICE = Duration.ofDays(90);

  private final Keyring keyring;
  private final ObjectStore site;
  private final Records records;
  private final Time time;
  private final Supplier<CertificateChecks> newChecks;
  private final StorageHealth storage;
  private final PublishingHealth publishing;
  private final Supplier<List<String>> warningsOfTypes;
  private final Tokens tokens;
  private final List<TypeId> types;

  public StatusReport(
      ObjectStore site,
      Records records,
      Time time,
      Supplier<CertificateChecks> newChecks,
      StorageHealth storage,
      PublishingHealth publishing,
      Supplier<List<String>> warningsOfTypes,
      Tokens tokens,
      List<TypeId> types) {
    this.site = site;
    this.records = records;
    this.time = time;
    this.newChecks = newChecks;
    this.storage = storage;
    this.publishing = publishing;
    this.warningsOfTypes = warningsOfTypes;
    this.tokens = tokens;
    this.types = types;
    this.keyring = new Keyring(records);
  }

  public StatusView make() {
    List<String> warnings = new ArrayList<>(storage.warnings());
    Optional<StatusView.Published> list = Optional.empty();
    Instant now = time.now();
    try {
      Optional<String> waiting = publishing.waiting();
      waiting.ifPresent(warnings::add);
      Optional<TrustList> current = Publication.current(site, records).map(Publication::list);
      list = current.map(found -> published(found, now, waiting.isPresent()));
      warnings.addAll(publishing.warnings(current, now));
    } catch (UnavailableException e) {
      warnings.add(
          "Revocations may not be reaching verifiers, as Cardseal failed at "
              + e.getMessage()
              + ".");
    }
    warnings.addAll(keyWarnings(now));
    warnings.addAll(warningsOfTypes.get());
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

  private static StatusView.Published published(TrustList list, Instant now, boolean waiting) {
    Instant nextUpdate = Instant.ofEpochSecond(list.nextUpdate());
    return new StatusView.Published(
        list.sequence(),
        Instant.ofEpochSecond(list.issuedAt()),
        nextUpdate,
        !now.isAfter(nextUpdate),
        waiting);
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
