package org.cardseal.types.dcc.valuesets;

import java.time.LocalDate;
import java.util.List;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;

/** The routes that load and show value sets. */
public final class ValueSetRoutes {
  public static final String PATH = "/v1/value-sets";

  /** A set as the API lists it, with how many of its codes are active. */
  public record Summary(String id, LocalDate date, int codes, long active) {
    static Summary of(ValueSet set) {
      long active = set.values().values().stream().filter(ValueSet.Value::active).count();
      return new Summary(set.id(), set.date(), set.values().size(), active);
    }
  }

  /** The reply that lists them. */
  public record SetList(List<Summary> valueSets) {}

  private final ValueSets sets;

  private ValueSetRoutes(ValueSets sets) {
    this.sets = sets;
  }

  public static List<Route> of(ValueSets sets) {
    ValueSetRoutes routes = new ValueSetRoutes(sets);
    return List.of(
        Route.of("POST", PATH, routes::load, Role.ADMIN).withMaxBody(ValueSets.MAX_DOCUMENT_BYTES),
        Route.of("GET", PATH, request -> routes.list(), Role.ISSUER, Role.AUDITOR),
        Route.of("GET", PATH + "/{id}", routes::document, Role.ISSUER, Role.AUDITOR));
  }

  private Response load(Request request) {
    ValueSets.Loaded loaded = sets.load(request.caller(), request.body());
    return Response.json(loaded.changed() ? 201 : 200, Summary.of(loaded.set()));
  }

  private Response list() {
    return Response.json(200, new SetList(sets.all().stream().map(Summary::of).toList()));
  }

  private Response document(Request request) {
    return sets.document(request.parameter("id"))
        .map(document -> Response.json(200, Json.parse(document)))
        .orElseThrow(
            () ->
                Refusal.notFound(
                    "unknown-value-set", "No value set with this identifier is loaded."));
  }
}
