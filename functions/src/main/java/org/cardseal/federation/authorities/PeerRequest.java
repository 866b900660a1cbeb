package org.cardseal.federation.authorities;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.authority.keys.Acceptance;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.Crl;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.MalformedException;
import org.cardseal.federation.notification.Notification;
import org.cardseal.federation.notification.NotifiedSeal;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.cardseal.trust.TypeId;

/** Turns a request to trust another authority into a {@link Peer}, or refuses it. */
final class PeerRequest {
  private static final String TYPES = "types";
  private static final String CERTIFICATE = "certificate";
  private static final String ACCEPT_UNTIL = "acceptUntil";
  private static final String CRL_URL = "crlUrl";
  private static final String WITHOUT_CRL = "withoutCrl";
  private static final String FINGERPRINTS = "fingerprints";

  private final ImportableTypes importable;
  private final Time time;
  private final Settings settings;
  private final CertificateChecks checks;
  private final Fields fields;

  PeerRequest(
      ImportableTypes importable,
      Time time,
      Settings settings,
      CertificateChecks checks,
      Fields fields) {
    this.importable = importable;
    this.time = time;
    this.settings = settings;
    this.checks = checks;
    this.fields = fields;
  }

  Peer read() {
    List<TypeId> types = fields.choices(TYPES, importable.names(), TypeId::name);
    Optional<TypeId> byCertificate =
        importable.byCertificateAmong(types).map(ImportableTypes.ByCertificate::type);
    if (byCertificate.isEmpty()) {
      return notified(types);
    } else if (types.size() > 1) {
      throw fields.invalid(
          TYPES,
          "types-need-own-import",
          "{} and {} each need an import of their own.",
          byCertificate.get(),
          byCertificate.get().ca());
    }
    return ofCertificate(types.get(0));
  }

  /** Refuses unless the request has the fingerprints of all the certificates, and no others. */
  void requireConfirmed(Peer peer) {
    Set<String> confirmed =
        fields
            .required(FINGERPRINTS)
            .valueStream()
            .map(JsonNode::asText)
            .collect(Collectors.toSet());
    if (!confirmed.equals(Set.copyOf(peer.fingerprints()))) {
      throw fields.invalid(
          FINGERPRINTS,
          "fingerprints-differ",
          "these must be the SHA-256 fingerprints of all the certificates and no others, as the authority has confirmed them.");
    }
  }

  private Peer notified(List<TypeId> types) {
    fields.allowOnly(TYPES, "notification", ACCEPT_UNTIL, "confirmName", FINGERPRINTS);
    Fields given = fields.object("notification");
    Notification notification =
        Notification.read(given, checks, importable.notified(), fields.flag("confirmName"));
    if (!notification.statusUrl().startsWith("https:") && !Fetcher.allowsLoopback(settings)) {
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
            ? Acceptance.endOf(fields.date(ACCEPT_UNTIL), time.now(), ACCEPT_UNTIL)
            : Instant.EPOCH;
    List<NotifiedSeal> seals = new ArrayList<>();
    for (NotifiedSeal seal : notification.seals()) {
      if (seal.acceptUntil().isAfter(seal.x509().notAfter())) {
        Acceptance.requireInReach(
            seal.acceptUntil(), time.now(), "notification.certificates.acceptUntil");
      }
      seals.add(seal.until(Collections.max(List.of(seal.acceptUntil(), atLeast))));
    }
    Authority authority = notification.authority();
    return new Peer(
        authority.id(),
        authority,
        notification.contact(),
        types,
        seals,
        Peer.Feed.IDENTIFIER_LIST,
        notification.statusUrl());
  }

  private Peer ofCertificate(TypeId type) {
    fields.allowOnly(TYPES, CERTIFICATE, CRL_URL, WITHOUT_CRL, FINGERPRINTS);
    List<TypeId> types = List.of(type);
    boolean ca = type.isCa();
    try {
      Chain chain = Chain.inFile(fields.file(CERTIFICATE));
      X509 leaf = chain.leaf();
      if (ca ? !leaf.isCa() : !leaf.maySign()) {
        throw new UnfitException(
            ca
                ? Coded.of("not-a-ca", "this is not the certificate of a CA")
                : Coded.of(
                    "signer-may-not-sign",
                    "this certificate may not sign. If it is a CA's, use the type {}",
                    type.ca()));
      }
      chain.validate(time.now());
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
        throw new UnfitException(
            Coded.of(
                "crl-needs-issuer",
                "no CRL can be checked without its issuer's certificate. Add that, or choose to do without a CRL"));
      }
      return peer;
    } catch (MalformedException e) {
      throw fields.invalid(CERTIFICATE, "certificate-refused", "{}.", Reasons.of(e));
    }
  }

  private boolean withoutCrl() {
    boolean without = fields.flag(WITHOUT_CRL);
    if (without && fields.has(CRL_URL)) {
      throw fields.invalid(CRL_URL, "crl-url-without-crl", "this cannot go with withoutCrl.");
    }
    return without;
  }
}
