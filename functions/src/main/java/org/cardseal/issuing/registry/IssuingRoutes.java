package org.cardseal.issuing.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;

/** The routes that seal. */
public final class IssuingRoutes {
  public static final int MAX_BATCH = 100;

  /** 10 KiB a card. */
  private static final int MAX_BATCH_BYTES = 1 << 20;

  private final Issuing issuing;

  private IssuingRoutes(Issuing issuing) {
    this.issuing = issuing;
  }

  public static List<Route> of(Backend backend, CredentialTypes types) {
    IssuingRoutes routes = new IssuingRoutes(new Issuing(backend, types));
    return List.of(
        Route.of("POST", "/v1/cards", routes::one, Role.ISSUER),
        Route.of("POST", "/v1/cards/batch", routes::many, Role.ISSUER).withMaxBody(MAX_BATCH_BYTES),
        Route.of("POST", "/v1/cards/check", routes::check, Role.ISSUER)
            .withMaxBody(MAX_BATCH_BYTES));
  }

  private Response one(Request request) {
    Issuing.Issued issued = issuing.issue(request.caller(), request.fields());
    return Response.json(issued.status(), issued.toJson())
        .with("location", "/v1/cards/" + issued.card().id());
  }

  private Response many(Request request) {
    return results(
        issuing.issueAll(request.caller(), cards(request)),
        issued -> Json.object().put("status", issued.status()).set("card", issued.toJson()));
  }

  /** Answers with the statuses that {@link #many} would, and seals nothing. */
  private Response check(Request request) {
    return results(
        issuing.checkAll(cards(request)),
        earlier ->
            earlier
                .<JsonNode>map(card -> Json.object().put("status", 200).set("card", card.toJson()))
                .orElseGet(() -> Json.object().put("status", 201)));
  }

  private static List<Outcome<Fields>> cards(Request request) {
    JsonNode body = request.json();
    JsonNode cards = body.isArray() ? body : Fields.of(body).allowOnly("cards").required("cards");
    if (!cards.isArray() || cards.isEmpty() || cards.size() > MAX_BATCH) {
      throw Refusal.invalid("bad-card-list", "this must be an array of 1 to {} cards.", MAX_BATCH)
          .about("cards");
    }
    return cards.valueStream().map(card -> Outcome.of(() -> Fields.of(card))).toList();
  }

  private static <T> Response results(List<Outcome<T>> outcomes, Function<T, JsonNode> view) {
    ObjectNode reply = Json.object();
    ArrayNode results = reply.putArray("results");
    for (Outcome<T> outcome : outcomes) {
      try {
        results.add(view.apply(outcome.get()));
      } catch (Refusal refusal) {
        Problem problem = Problem.of(refusal);
        results.addObject().put("status", problem.status()).set("problem", Json.tree(problem));
      }
    }
    return Response.json(200, reply);
  }
}
