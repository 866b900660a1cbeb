package org.cardseal.federation.authorities;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.x509.Assessment;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.Revocation;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.federation.notification.Contact;
import org.cardseal.federation.notification.NotifiedSeal;
import org.cardseal.platform.json.Json;
import org.cardseal.trust.Permissions;
import org.cardseal.vehicle.VehicleFormat;
import org.jspecify.annotations.Nullable;

/**
 * Another authority, as it was imported.
 *
 * @param types what the operator trusts it for
 * @param source where its revocations are: an identifier list or aggregation document, or a CRL
 */
record Peer(
    String id,
    Authority authority,
    @Nullable Contact contact,
    List<String> types,
    List<NotifiedSeal> seals,
    Feed feed,
    @Nullable String source) {

  static final String VEHICLE_CA = VehicleFormat.TYPE.name() + Permissions.CA_SUFFIX;

  /** How its revocations arrive. */
  enum Feed {
    IDENTIFIER_LIST,
    /** By download or as a file. It names signers of vehicle cards, rather than cards. */
    CRL,
    /** It publishes none, and the operator has chosen to accept its cards without. */
    NONE
  }

  Peer {
    types = List.copyOf(types);
    seals = List.copyOf(seals);
  }

  /** The same for each notification of one authority, so that a new one replaces the last. */
  static String idOf(Authority authority) {
    String number = X509.bareNumber(authority.registrationNumber().toUpperCase(Locale.ROOT));
    return idOf(Bytes.utf8(authority.country() + " " + number));
  }

  static String idOf(Bytes identity) {
    return JvmCrypto.digest(identity).slice(0, 8).hex();
  }

  String scope() {
    return "peer-" + id;
  }

  /** Where its revocations are kept in the object store. */
  String folder() {
    return "peers/" + id + "/";
  }

  List<Chain> chains(CertificateChecks checks) {
    return seals.stream().map(seal -> checks.chain(seal.certificate(), seal.chain())).toList();
  }

  /** The CA whose CRL speaks of its vehicle cards' signers, if that is known. */
  Optional<X509> crlIssuer() {
    List<X509> chain = Chain.build(seals.get(0).certificate(), seals.get(0).chain()).certificates();
    return chain.stream().skip(types.contains(VEHICLE_CA) ? 0 : 1).findFirst();
  }

  List<String> fingerprints() {
    return seals.stream().map(seal -> seal.x509().fingerprint()).toList();
  }

  /** What verifiers are to be told. */
  List<ListedSigner> listings(CertificateChecks checks) {
    List<ListedSigner> listings = new ArrayList<>();
    for (NotifiedSeal seal : seals) {
      Assessment found = assess(seal, checks);
      if (found.revocation() != Revocation.COMPROMISED && !typesOf(seal).isEmpty()) {
        listings.add(listing(seal, found.qualified()));
      }
    }
    return listings;
  }

  ListedSigner listing(NotifiedSeal seal, boolean qualified) {
    return new ListedSigner(
        seal.certificate(), typesOf(seal), scope(), seal.acceptUntil(), qualified);
  }

  /** The certificates under which an identifier list of its is believed. */
  List<Bytes> listSigners(CertificateChecks checks, Instant now) {
    return seals.stream()
        .filter(
            seal ->
                !now.isAfter(seal.acceptUntil())
                    && !assess(seal, checks).revocation().stopsSigning())
        .map(NotifiedSeal::certificate)
        .toList();
  }

  /** Its form in the API. */
  ObjectNode toJson(CertificateChecks checks) {
    ObjectNode json = Json.object().put("id", id).setAll(Json.tree(authority));
    if (contact != null) {
      json.setAll(Json.tree(contact));
    }
    types.forEach(json.putArray("types")::add);
    json.put("feed", feed.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    if (source != null) {
      json.put("source", source);
    }
    ArrayNode certificates = json.putArray("certificates");
    for (NotifiedSeal seal : seals) {
      ObjectNode certificate =
          assess(seal, checks).toJson().put("acceptUntil", seal.acceptUntil().toString());
      typesOf(seal).forEach(certificate.putArray("types")::add);
      certificates.add(certificate);
    }
    return json;
  }

  private List<String> typesOf(NotifiedSeal seal) {
    return types.stream().filter(seal.types()::contains).toList();
  }

  private static Assessment assess(NotifiedSeal seal, CertificateChecks checks) {
    return checks.assess(checks.chain(seal.certificate(), seal.chain()));
  }
}
