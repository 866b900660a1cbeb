package org.cardseal.authority.keys;

import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import org.cardseal.authority.x509.CertificateFiles;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Role;
import org.cardseal.trust.TypeId;

/** The routes of a key's life. */
public final class KeyRoutes {
  /** The most certificates that a file may hold, in UTF-16 PEM and then base64. */
  static final int MAX_CHAIN_BYTES = 512 << 10;

  /** The reply that lists them. */
  public record KeyList(List<KeyView> keys) {}

  private final SealKeys keys;
  private final KeyViews views;

  private KeyRoutes(SealKeys keys, KeyViews views) {
    this.keys = keys;
    this.views = views;
  }

  /**
   * The route for a key's certificate request. The key signs it, so its function must be able to
   * seal.
   */
  public static Route request(CertificateRequest requests) {
    return Route.of(
        "GET",
        "/v1/keys/{id}/request",
        request -> {
          String pem =
              Pem.write(List.of(requests.of(request.parameter("id"))), "CERTIFICATE REQUEST");
          return Response.of(200, "application/x-pem-file", Bytes.utf8(pem));
        },
        Role.ADMIN);
  }

  /** The other routes, none of which seals. */
  public static List<Route> of(SealKeys keys, KeyViews views) {
    KeyRoutes routes = new KeyRoutes(keys, views);
    return List.of(
        Route.of("GET", "/v1/keys", request -> routes.list(), Role.AUDITOR),
        Route.of("POST", "/v1/keys", routes::create, Role.ADMIN),
        Route.of("GET", "/v1/keys/{id}", routes::one, Role.AUDITOR),
        // It downloads the CRLs of the chain.
        Route.of("PUT", "/v1/keys/{id}/certificate", routes::certify, Role.ADMIN)
            .withMaxBody(MAX_CHAIN_BYTES)
            .veryHeavy(),
        routes.step("activate", keys::activate),
        routes.step("retire", keys::retire),
        routes.step("withdraw", keys::withdraw),
        Route.of("POST", "/v1/keys/{id}/extend", routes::extend, Role.ADMIN));
  }

  private Route step(String name, BiFunction<Caller, String, SealKey> step) {
    return Route.of(
        "POST",
        "/v1/keys/{id}/" + name,
        request -> show(200, step.apply(request.caller(), request.parameter("id"))),
        Role.ADMIN);
  }

  private Response list() {
    return Response.json(200, new KeyList(views.all()));
  }

  private Response one(Request request) {
    return Response.json(200, views.of(request.parameter("id")));
  }

  private Response create(Request request) {
    Fields fields = request.fields().allowOnly("types", "algorithm");
    Algorithm algorithm =
        fields.has("algorithm")
            ? fields.choice("algorithm", List.of(Algorithm.values()), KeyViews::label)
            : Algorithm.ECDSA;
    SealKeys.Created made =
        keys.create(
            request.caller(), fields.choices("types", keys.types(), TypeId::name), algorithm);
    return show(made.created() ? 201 : 200, made.key());
  }

  private Response certify(Request request) {
    Fields fields = request.fields().allowOnly("chain", "confirmName");
    return show(
        200,
        keys.certify(
            request.caller(), request.parameter("id"), chain(fields), fields.flag("confirmName")));
  }

  static List<Bytes> chain(Fields fields) {
    try {
      return CertificateFiles.read(fields.file("chain"));
    } catch (MalformedException e) {
      throw fields.invalid("chain", "chain-refused", "{}.", Reasons.of(e));
    }
  }

  private Response extend(Request request) {
    LocalDate lastDay = request.fields().allowOnly("acceptUntil").date("acceptUntil");
    return show(200, keys.extend(request.caller(), request.parameter("id"), lastDay));
  }

  private Response show(int status, SealKey key) {
    return Response.json(status, views.of(key));
  }
}
