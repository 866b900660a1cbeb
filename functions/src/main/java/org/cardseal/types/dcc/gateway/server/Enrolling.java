package org.cardseal.types.dcc.gateway.server;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.authority.audit.AuditAction;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.dcc.DccAction;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.Templates;

/** Changes who is enrolled. Each change is audited, and leaves the TLS trust store current. */
public final class Enrolling {
  /** What API Gateway checks clients against, in the private object store. */
  public static final String TRUST_STORE = "gateway/truststore.pem";

  /** Several renewals of each kind, and a CSCA for each region. */
  private static final int MAX_CERTIFICATES = 40;

  private final Records records;
  private final ObjectStore objects;
  private final Time time;
  private final AuditTrail audit;
  private final Members members;

  public Enrolling(
      Records records, ObjectStore objects, Time time, AuditTrail audit, Members members) {
    this.records = records;
    this.objects = objects;
    this.time = time;
    this.audit = audit;
    this.members = members;
  }

  /** Adds certificates to a country, which starts with no role. All are added, or none. */
  Member enrol(Caller caller, Enrolment enrolment) {
    if (enrolment.certificates().size() > MAX_CERTIFICATES) {
      throw tooMany();
    }
    enrolment.certificates().forEach(entry -> check(entry, enrolment.country()));
    String thumbprints =
        enrolment.certificates().stream()
            .map(entry -> JvmCrypto.digest(entry.certificate()).hex())
            .collect(Collectors.joining(" "));
    return change(
            caller,
            enrolment.country(),
            DccAction.GATEWAY_ENROLLED,
            Map.of("certificates", thumbprints),
            before ->
                Optional.of(
                    with(
                        before.orElse(new Member(enrolment.country(), Set.of(), List.of())),
                        enrolment)))
        .orElseThrow();
  }

  Member setRoles(Caller caller, String country, Set<GatewayRole> roles) {
    String titles =
        roles.stream().sorted().map(GatewayRole::title).collect(Collectors.joining(" "));
    return change(
            caller,
            country,
            DccAction.GATEWAY_ROLES_SET,
            Map.of("roles", titles),
            before -> Optional.of(new Member(country, roles, enrolled(before).certificates())))
        .orElseThrow();
  }

  Member removeCertificate(Caller caller, String country, String thumbprint) {
    return change(
            caller,
            country,
            DccAction.GATEWAY_CERTIFICATE_REMOVED,
            Map.of("certificate", thumbprint),
            before -> {
              Member member = enrolled(before);
              List<Member.Enrolled> rest = new ArrayList<>(member.certificates());
              if (!rest.removeIf(one -> one.certificate().thumbprint().equals(thumbprint))) {
                throw Refusal.notFound(
                    "unknown-country-certificate",
                    "{} has no certificate with this fingerprint.",
                    country);
              }
              return Optional.of(new Member(country, member.roles(), rest));
            })
        .orElseThrow();
  }

  /**
   * Removes a country and its DSCs. Its batches stay, as only it may delete them (Annex I 9.3.3).
   */
  void remove(Caller caller, String country) {
    try {
      change(
          caller,
          country,
          DccAction.GATEWAY_REMOVED,
          Map.of(),
          before -> {
            enrolled(before);
            return Optional.empty();
          });
    } finally {
      // Also when the country is gone already, so that repeating the request finishes the work.
      SignerStore signers = new SignerStore(records, time);
      if (records.get(Members.key(country)).isEmpty()) {
        signers.liveIn(country).forEach(signers::delete);
      }
    }
  }

  private Optional<Member> change(
      Caller caller,
      String country,
      AuditAction action,
      Map<String, String> details,
      UnaryOperator<Optional<Member>> change) {
    Map<String, String> audited = new HashMap<>(details);
    audited.put("country", country);
    Key key = Members.key(country);
    try {
      return Contention.settle(
          "changing a country",
          () -> {
            Optional<Item> read = records.get(key);
            Optional<Member> before = read.map(item -> item.as(Member.class));
            Optional<Member> after = change.apply(before);
            Write write =
                after.isPresent()
                    ? Write.over(read, Item.of(key, after.get()))
                    : new Write.Delete(read.orElseThrow());
            boolean done =
                after.equals(before) || records.commit(write, audit.entry(caller, action, audited));
            return done ? Optional.of(after) : Optional.empty();
          });
    } finally {
      Contention.repeat("writing the trust store", this::writeTrustStore);
    }
  }

  private boolean writeTrustStore() {
    // Read before the countries, so that a slower writer cannot put back an older list.
    Optional<ObjectStore.Stored> stored = objects.get(TRUST_STORE);
    List<Bytes> certificates =
        members.all().stream()
            .flatMap(member -> member.all(CertificateType.AUTHENTICATION))
            .filter(members::counts)
            .map(Member.Enrolled::entry)
            .flatMap(
                entry -> Stream.concat(Stream.of(entry.certificate()), entry.issuers().stream()))
            .distinct()
            .toList();
    Bytes pem = Bytes.utf8(Pem.write(certificates, Pem.CERTIFICATE));
    // API Gateway takes no empty store. The old one stays, and the handler refuses its countries.
    if (certificates.isEmpty() || stored.filter(file -> file.content().equals(pem)).isPresent()) {
      return true;
    }
    return stored.isEmpty()
        ? objects.create(TRUST_STORE, pem)
        : objects.replace(TRUST_STORE, pem, stored.get().version());
  }

  private void check(Enrolment.Entry entry, String country) {
    try {
      DccCertificate certificate = members.vouched(entry);
      Templates.check(entry.type(), certificate, country, time.now());
      // The anchor has not signed the issuers, so they must form a
      // chain from the certificate that it has.
      for (Bytes der : entry.issuers()) {
        DccCertificate issuer = DccCertificate.of(der);
        if (!certificate.isIssuedBy(issuer)) {
          throw new MalformedException("each of its issuers must have signed the one before");
        }
        certificate = issuer;
      }
    } catch (MalformedException e) {
      throw Refusal.invalid(
              "enrolment-certificate-refused",
              "the {} certificate is refused: {}.",
              entry.type(),
              e.rule())
          .about("certificates");
    }
  }

  private Member with(Member member, Enrolment enrolment) {
    List<Member.Enrolled> all = new ArrayList<>(member.certificates());
    for (Enrolment.Entry entry : enrolment.certificates()) {
      Bytes key = DccCertificate.of(entry.certificate()).publicKey();
      if (all.stream()
          .anyMatch(
              one ->
                  one.entry().type() != entry.type()
                      && one.certificate().publicKey().equals(key))) {
        throw Refusal.invalid(
                "enrolment-shares-key",
                "the TLS, upload and CSCA certificates must each have a key of their own.")
            .about("certificates");
      } else if (all.stream().noneMatch(one -> one.entry().equals(entry))) {
        // The same certificate comes again when a new anchor has signed it.
        all.removeIf(one -> one.entry().certificate().equals(entry.certificate()));
        all.add(new Member.Enrolled(entry, time.now()));
      }
    }
    Member after = new Member(member.country(), member.roles(), all);
    if (all.size() > MAX_CERTIFICATES || Json.text(after).length() > Item.MAX_VALUE_BYTES - 100) {
      throw tooMany();
    }
    return after;
  }

  private static Member enrolled(Optional<Member> member) {
    return member.orElseThrow(
        () -> Refusal.notFound("country-not-enrolled", "This country is not enrolled."));
  }

  private static Refusal tooMany() {
    return Refusal.conflict(
            "too-many-country-certificates",
            "a country may have {}. Remove the old ones first.",
            MAX_CERTIFICATES)
        .about("certificates");
  }
}
