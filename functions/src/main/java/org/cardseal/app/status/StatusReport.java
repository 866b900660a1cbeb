package org.cardseal.app.status;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.cardseal.authority.keys.KeyViews;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Revocation;
import org.cardseal.federation.authorities.Peers;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.list.Publication;
import org.cardseal.trust.TrustList;

/** The keys, the trust list's freshness, and a sentence for each thing that is or will be wrong. */
public final class StatusReport {
  /** Time enough to get a certificate from a provider. */
  private static final Duration NOTICE = Duration.ofDays(90);

  /** A working publisher signs the list again every hour. */
  private static final Duration SILENCE = Duration.ofHours(3);

  private final Backend backend;
  private final Keyring keyring;
  private final Instant now;
  private final ObjectNode json = Json.object();
  private final List<String> warnings = new ArrayList<>();

  private StatusReport(Backend backend) {
    this.backend = backend;
    this.keyring = new Keyring(backend.records());
    this.now = backend.now();
  }

  public static Route route(Backend backend, List<String> types) {
    return Route.of(
        "GET",
        "/v1/status",
        request -> new StatusReport(backend).of(types),
        Role.ISSUER,
        Role.REVOKER,
        Role.AUDITOR);
  }

  private Response of(List<String> types) {
    json.set("authority", Json.tree(keyring.authority()));
    types.forEach(json.putArray("types")::add);
    json.putArray("keys").addAll(new KeyViews(backend).all());
    list();
    keys();
    new OwnList(backend)
        .overdueSince(SILENCE)
        .ifPresent(
            due ->
                warnings.add(
                    "The identifier list was due to be signed at "
                        + due
                        + ". It needs a key for cards whose seals are still accepted."));
    warnings.addAll(new Peers(backend).warnings());
    new Tokens(backend)
        .endOfAdminAccess()
        .filter(end -> end.isBefore(now.plus(NOTICE)))
        .ifPresent(
            end -> warnings.add("The last admin's token expires at " + end + ". Create another."));
    warnings.forEach(json.putArray("warnings")::add);
    return Response.json(200, json);
  }

  private void list() {
    Optional<TrustList> published = Publication.current(backend).map(Publication::list);
    if (published.isEmpty()) {
      warnings.add("No trust list is published, so no card can be checked.");
      return;
    }
    Instant issued = Instant.ofEpochSecond(published.get().issuedAt());
    Instant nextUpdate = Instant.ofEpochSecond(published.get().nextUpdate());
    json.putObject("list")
        .put("sequence", published.get().sequence())
        .put("issuedAt", issued.toString())
        .put("nextUpdate", nextUpdate.toString())
        .put("fresh", !now.isAfter(nextUpdate));
    if (now.isAfter(issued.plus(SILENCE)) || now.isAfter(nextUpdate)) {
      warnings.add(
          "The trust list was last published at %s. From %s no card can be shown as valid."
              .formatted(issued, nextUpdate));
    }
  }

  private void keys() {
    CertificateChecks checks = new CertificateChecks(backend);
    Set<String> unsealed = new TreeSet<>();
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
      // What is amiss with an expired certificate is history, and would warn for ever.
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
    unsealed.removeIf(type -> backend.records().get(Keyring.activeSeal(type)).isPresent());
    unsealed.forEach(
        type -> warnings.add("No key is active for " + type + ", so none can be issued."));
  }
}
