package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.CardSeals;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKeys;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.CertificateFiles;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.Crl;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.federation.notification.Notification;
import org.cardseal.federation.notification.NotifiedSeal;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Backend;
import org.cardseal.vehicle.VehicleFormat;

/** Turns a request to trust another authority into a {@link Peer}, or refuses it. */
final class PeerRequest {
  private static final List<String> VEHICLE_TYPES =
      List.of(VehicleFormat.TYPE.name(), Peer.VEHICLE_CA);
  private static final String TYPES = "types";
  private static final String CERTIFICATE = "certificate";
  private static final String ACCEPT_UNTIL = "acceptUntil";
  private static final String CRL_URL = "crlUrl";
  private static final String WITHOUT_CRL = "withoutCrl";
  static final String FINGERPRINTS = "fingerprints";

  private final Backend backend;
  private final CertificateChecks checks;
  private final Fields fields;

  PeerRequest(Backend backend, CertificateChecks checks, Fields fields) {
    this.backend = backend;
    this.checks = checks;
    this.fields = fields;
  }

  Peer read() {
    List<String> types =
        fields.choices(
            TYPES,
            Stream.concat(CardSeals.TYPES.stream(), VEHICLE_TYPES.stream()).toList(),
            type -> type);
    if (types.size() > 1 && !CardSeals.TYPES.containsAll(types)) {
      throw fields.invalid(
          TYPES,
          "types-need-own-import",
          "vehicle and vehicle-ca each need an import of their own.");
    }
    Peer peer = CardSeals.TYPES.containsAll(types) ? notified(types) : ofVehicles(types);
    refuseOthersKeys(peer);
    return peer;
  }

  private Peer notified(List<String> types) {
    fields.allowOnly(TYPES, "notification", ACCEPT_UNTIL, FINGERPRINTS);
    Fields given = fields.object("notification");
    Notification notification = Notification.read(given, checks);
    if (!notification.statusUrl().startsWith("https:")
        && !Fetcher.allowsLoopback(backend.settings())) {
      throw given.invalid(
          "statusUrl",
          "status-url-not-https",
          "this must start with https://. For a trial on one machine, start the server with CARDSEAL_ALLOW_LOOPBACK=true.");
    } else if (notification.seals().stream()
        .allMatch(seal -> Collections.disjoint(seal.types(), types))) {
      throw fields.invalid(
          TYPES,
          "no-certificate-for-types",
          "no certificate of this notification is for these cards.");
    }
    Instant atLeast =
        fields.has(ACCEPT_UNTIL)
            ? SealKeys.endOf(fields.date(ACCEPT_UNTIL), backend.now(), ACCEPT_UNTIL)
            : Instant.EPOCH;
    List<NotifiedSeal> seals = new ArrayList<>();
    for (NotifiedSeal seal : notification.seals()) {
      if (seal.acceptUntil().isAfter(seal.x509().notAfter())) {
        SealKeys.requireInReach(
            seal.acceptUntil(), backend.now(), "notification.certificates.acceptUntil");
      }
      seals.add(seal.until(Collections.max(List.of(seal.acceptUntil(), atLeast))));
    }
    Authority authority = notification.authority();
    return new Peer(
        Peer.idOf(authority),
        authority,
        notification.contact(),
        types,
        seals,
        Peer.Feed.IDENTIFIER_LIST,
        notification.statusUrl());
  }

  /** Vehicle authorities have no notification: they publish a certificate, and perhaps a CRL. */
  private Peer ofVehicles(List<String> types) {
    fields.allowOnly(TYPES, CERTIFICATE, CRL_URL, WITHOUT_CRL, FINGERPRINTS);
    boolean ca = types.contains(Peer.VEHICLE_CA);
    try {
      List<Bytes> file = CertificateFiles.read(fields.file(CERTIFICATE));
      Chain chain =
          file.stream()
              .map(leaf -> Chain.build(leaf, file))
              .filter(built -> built.der().size() == file.size())
              .findAny()
              .orElseThrow(
                  () ->
                      new MalformedException(
                          "the file must hold one certificate, and at most its issuers'"));
      X509 leaf = chain.leaf();
      if (ca ? !leaf.isCa() : !leaf.maySign()) {
        throw new MalformedException(
            ca
                ? "this is not the certificate of a CA"
                : "this certificate may not sign. If it is a CA's, use the type vehicle-ca");
      }
      chain.validate(backend.now());
      boolean withoutCrl = withoutCrl();
      Optional<String> source =
          fields.has(CRL_URL)
              ? Optional.of(Notification.url(fields, CRL_URL).toString())
              : Crl.addresses(leaf).stream().filter(address -> !ca && !withoutCrl).findFirst();
      Peer peer =
          new Peer(
              Peer.idOf(leaf.der()),
              new Authority(leaf.owner().name(), leaf.owner().country(), leaf.registrationNumber()),
              null,
              types,
              List.of(NotifiedSeal.of(chain.der(), types)),
              withoutCrl ? Peer.Feed.NONE : Peer.Feed.CRL,
              source.orElse(null));
      if (!withoutCrl && peer.crlIssuer().isEmpty()) {
        throw new MalformedException(
            "no CRL can be checked without its issuer's certificate. Add that, or choose to do without a CRL");
      }
      return peer;
    } catch (MalformedException e) {
      throw fields.invalid(CERTIFICATE, "certificate-refused", "{}.", e.rule());
    }
  }

  private boolean withoutCrl() {
    boolean without = fields.flag(WITHOUT_CRL);
    if (without && fields.has(CRL_URL)) {
      throw fields.invalid(CRL_URL, "crl-url-without-crl", "this cannot go with withoutCrl.");
    }
    return without;
  }

  /** A key in two scopes would let one authority's list decide about the other's cards. */
  private void refuseOthersKeys(Peer peer) {
    Set<Bytes> keys =
        peer.seals().stream().map(seal -> seal.x509().publicKey()).collect(Collectors.toSet());
    Predicate<Bytes> clashes = certificate -> keys.contains(X509.of(certificate).publicKey());
    if (new Keyring(backend.records())
        .seals().stream().flatMap(key -> key.chain().stream().limit(1)).anyMatch(clashes)) {
      throw Refusal.conflict(
          "own-key", "One of these certificates is for a key of this authority's own.");
    }
    for (Peer other : new Peers(backend).all()) {
      if (!other.id().equals(peer.id())
          && other.seals().stream().map(NotifiedSeal::certificate).anyMatch(clashes)) {
        throw Refusal.conflict(
            "other-authoritys-key",
            "One of these certificates is for a key of the authority {}.",
            other.id());
      }
    }
  }
}
