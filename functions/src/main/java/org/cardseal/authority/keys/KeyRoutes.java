package org.cardseal.authority.keys;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.cardseal.authority.x509.CertificateFiles;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Backend;

/** The routes of a key's life, but for {@link CertificateRequest}'s. None of them seals. */
public final class KeyRoutes {
  /** The most certificates that a file may hold, in UTF-16 PEM and then base64. */
  private static final int MAX_CHAIN_BYTES = 512 << 10;

  private final Backend backend;
  private final List<String> types;
  private final SealKeys keys;

  private KeyRoutes(Backend backend, Map<String, SealProfile> profiles) {
    this.backend = backend;
    this.types = List.copyOf(profiles.keySet());
    this.keys = new SealKeys(backend, profiles);
  }

  public static List<Route> of(Backend backend, Map<String, SealProfile> profiles) {
    KeyRoutes routes = new KeyRoutes(backend, profiles);
    SealKeys keys = routes.keys;
    return List.of(
        Route.of("GET", "/v1/keys", request -> routes.list(), Role.AUDITOR),
        Route.of("POST", "/v1/keys", routes::create, Role.ADMIN),
        Route.of("GET", "/v1/keys/{id}", routes::one, Role.AUDITOR),
        Route.of("PUT", "/v1/keys/{id}/certificate", routes::certify, Role.ADMIN)
            .withMaxBody(MAX_CHAIN_BYTES),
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
    return Response.json(200, Map.of("keys", new KeyViews(backend).all()));
  }

  private Response one(Request request) {
    return show(200, new Keyring(backend.records()).seal(request.parameter("id")));
  }

  private Response create(Request request) {
    Fields fields = request.fields().allowOnly("types", "algorithm");
    List<String> labels = Stream.of(Algorithm.values()).map(KeyViews::label).toList();
    String label = fields.has("algorithm") ? fields.choice("algorithm", labels) : "ES256";
    Algorithm algorithm =
        Stream.of(Algorithm.values())
            .filter(each -> KeyViews.label(each).equals(label))
            .findAny()
            .orElseThrow();
    SealKeys.Created made =
        keys.create(request.caller(), fields.choices("types", types, type -> type), algorithm);
    return show(made.created() ? 201 : 200, made.key());
  }

  private Response certify(Request request) {
    Fields fields = request.fields().allowOnly("chain");
    try {
      List<Bytes> certificates = CertificateFiles.read(fields.file("chain"));
      return show(200, keys.certify(request.caller(), request.parameter("id"), certificates));
    } catch (MalformedException e) {
      throw fields.invalid("chain", "chain-refused", "{}.", e.rule());
    }
  }

  private Response extend(Request request) {
    LocalDate lastDay = request.fields().allowOnly("acceptUntil").date("acceptUntil");
    return show(200, keys.extend(request.caller(), request.parameter("id"), lastDay));
  }

  private Response show(int status, SealKey key) {
    return Response.json(status, new KeyViews(backend).of(key));
  }
}
