package org.cardseal.issuing.registry;

import com.fasterxml.jackson.databind.JsonNode;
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
import org.jspecify.annotations.Nullable;

/** The routes that seal. */
public final class IssuingRoutes {
  public static final int MAX_BATCH = 100;

  /** 10 KiB a card. */
  private static final int MAX_BATCH_BYTES = 1 << 20;

  /**
   * What became of one card of several. {@code status} is what a request for it alone would get.
   */
  public record Result(int status, @Nullable CardView card, @Nullable Problem problem) {}

  /** The reply about several cards, in the order of the request. */
  public record Results(List<Result> results) {}

  /** The reply to a replacement: the new card with its code, and the old one. */
  public record Replacement(CardView card, CardView replaced) {}

  private final Issuing issuing;
  private final Replacing replacing;

  private IssuingRoutes(Issuing issuing, Replacing replacing) {
    this.issuing = issuing;
    this.replacing = replacing;
  }

  public static List<Route> of(Issuing issuing, Replacing replacing) {
    IssuingRoutes routes = new IssuingRoutes(issuing, replacing);
    return List.of(
        Route.of("POST", "/v1/cards", routes::one, Role.ISSUER),
        Route.of("POST", "/v1/cards/batch", routes::many, Role.ISSUER).withMaxBody(MAX_BATCH_BYTES),
        Route.of("POST", "/v1/cards/check", routes::check, Role.ISSUER)
            .withMaxBody(MAX_BATCH_BYTES),
        Route.of("POST", "/v1/replacements", routes::replace, Role.ISSUER));
  }

  private Response one(Request request) {
    Issuing.Issued issued = issuing.issue(request.caller(), request.fields());
    return Response.json(status(issued), issued.view())
        .with("location", "/v1/cards/" + issued.card().id());
  }

  private Response many(Request request) {
    return results(
        issuing.issueAll(request.caller(), cards(request)),
        issued -> new Result(status(issued), issued.view(), null));
  }

  /** Answers with the statuses that {@link #many} would, and seals nothing. */
  private Response check(Request request) {
    return results(
        issuing.checkAll(cards(request)),
        earlier ->
            earlier
                .map(card -> new Result(200, CardView.of(card), null))
                .orElse(new Result(201, null, null)));
  }

  private Response replace(Request request) {
    if (!request.caller().has(Role.REVOKER)) {
      throw Refusal.forbidden(
          "needs-issuer-and-revoker", "This needs both the roles issuer and revoker.");
    }
    Replacing.Replaced done =
        replacing.replace(request.caller(), request.fields().allowOnly("serial", "reason", "card"));
    return Response.json(
        status(done.successor()),
        new Replacement(done.successor().view(), CardView.of(done.old())));
  }

  private static int status(Issuing.Issued issued) {
    return issued.created() ? 201 : 200;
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

  private static <T> Response results(List<Outcome<T>> outcomes, Function<T, Result> view) {
    return Response.json(
        200,
        new Results(
            outcomes.stream()
                .map(outcome -> outcome.either(view, IssuingRoutes::refused))
                .toList()));
  }

  private static Result refused(Refusal refusal) {
    Problem problem = Problem.of(refusal);
    return new Result(problem.status(), null, problem);
  }
}
