package org.cardseal.federation.notification;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Chain;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.federation.identifierlist.ListAlgorithm;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.json.Json;

/**
 * An authority's notification. The law gives its content; the JSON is Cardseal's.
 *
 * @param statusUrl where it publishes its cards' status (Annex III 1(e))
 */
public record Notification(
    Authority authority, Contact contact, String statusUrl, List<NotifiedSeal> seals) {
  /** Decades of yearly seals, and few enough to change in one transaction. */
  static final int MAX_SEALS = 40;

  /** Keeps another authority within one record. */
  public static final int MAX_BYTES = 256 << 10;

  private static final int VERSION = 1;
  private static final int MAX_NAME = 200;
  private static final String CERTIFICATES = "certificates";
  private static final Coded NOT_FOR_CARDS =
      Coded.of(
          "certificate-not-for-cards",
          "its key is not on the curve P-256, so it cannot seal cards");

  public Notification {
    seals = List.copyOf(seals);
  }

  /**
   * Reads another authority's, and checks that each certificate is fit for sealing cards and
   * carries its name and number. Members that are not known are passed over.
   *
   * @param nameConfirmed whether an admin vouches for certificates whose names alone differ
   */
  public static Notification read(
      Fields fields, CertificateChecks checks, NotifiedTypes notified, boolean nameConfirmed) {
    if (fields.json().path("version").asInt(VERSION) != VERSION) {
      throw fields.invalid(
          "version", "notification-too-new", "a later Cardseal wrote this notification.");
    }
    String name = fields.text("name", MAX_NAME);
    String number = fields.text("registrationNumber", MAX_NAME);
    JsonNode given = fields.required(CERTIFICATES);
    if (!given.isArray() || given.isEmpty() || given.size() > MAX_SEALS) {
      throw fields.invalid(
          CERTIFICATES,
          "bad-certificate-count",
          "this must be an array of 1 to {} certificates.",
          MAX_SEALS);
    }
    String country =
        fields.has("country") ? fields.text("country", 2).toUpperCase(Locale.ROOT) : "";
    Map<Bytes, NotifiedSeal> seals = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      try {
        NotifiedSeal seal = NotifiedSeal.read(given.get(i), notified.types());
        country =
            country.isEmpty() ? seal.x509().owner().country().toUpperCase(Locale.ROOT) : country;
        Chain chain = checks.chain(seal.certificate(), seal.chain());
        if (!chain.hasIssuer() && !seal.chain().isEmpty()) {
          throw new UnfitException(
              Coded.of(
                  "chain-of-other-certificate", "no certificate of the chain given has signed it"));
        }
        checks.requireFitToSeal(chain);
        Authority owner = new Authority(name, country, number);
        owner.requireNamedIn(chain.leaf(), nameConfirmed);
        owner.requireNumberIn(chain.leaf());
        seals.putIfAbsent(seal.certificate(), chain.leaf().isOnP256() ? seal : forListsOnly(seal));
      } catch (MalformedException e) {
        throw fields.invalid(
            CERTIFICATES + "[" + i + "]", "certificate-refused", "{}.", Reasons.of(e));
      }
    }
    if (seals.values().stream().allMatch(seal -> seal.types().isEmpty())) {
      throw fields.invalid(CERTIFICATES + "[0]", "certificate-refused", "{}.", NOT_FOR_CARDS);
    } else if (country.isEmpty()) {
      throw fields.invalid(
          "country", "country-not-given", "this is missing, and no certificate gives it.");
    }
    return new Notification(
        new Authority(name, country, number),
        Contact.read(fields),
        url(fields, "statusUrl").toString(),
        List.copyOf(seals.values()));
  }

  /** A field that holds a web address. */
  public static URI url(Fields fields, String name) {
    try {
      return Fetcher.url(fields.raw(name).strip());
    } catch (MalformedException e) {
      throw fields.invalid(name, "bad-url", "{}.", Reasons.of(e));
    }
  }

  ObjectNode toJson() {
    ObjectNode json = Json.object().put("version", VERSION);
    json.setAll(Json.tree(authority));
    json.setAll(Json.tree(contact));
    json.put("statusUrl", statusUrl)
        .putArray(CERTIFICATES)
        .addAll(seals.stream().map(NotifiedSeal::toJson).toList());
    return json;
  }

  /** A key on another curve seals no card, but may sign the authority's identifier list. */
  private static NotifiedSeal forListsOnly(NotifiedSeal seal) {
    if (!ListAlgorithm.suitsAny(seal.x509())) {
      throw new UnfitException(NOT_FOR_CARDS);
    }
    return new NotifiedSeal(seal.certificate(), seal.chain(), List.of(), seal.acceptUntil());
  }
}
