package org.cardseal.issuing.registry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.jspecify.annotations.Nullable;

/** The routes that seal. */
public final class IssuingRoutes {
  public static final int MAX_BATCH = 100;

  /**
   * What became of one card of several. {@code status} is what a request for it alone would get.
   *
   * @param card with a {@code problem} too, if it was issued before and cannot be printed again
   * @param printable as in {@link Proofreader.Findings}, as are {@code warnings}; null if refused
   * @param reseal true in a check, if issuing would seal an earlier card again
   */
  public record Result(
      int status,
      @Nullable CardView card,
      @Nullable Problem problem,
      @Nullable Boolean printable,
      @Nullable List<String> warnings,
      @Nullable List<Coded> codedWarnings,
      @Nullable Boolean reseal) {}

  /** The reply about several cards, in the order of the request. */
  public record Results(List<Result> results) {}

  /** The reply to a replacement or a renewal: the new card with its code, and the old one. */
  public record Replacement(CardView card, CardView replaced) {}

  private final Issuing issuing;
  private final Proofreader.Source proofreaders;

  private IssuingRoutes(Issuing issuing, Proofreader.Source proofreaders) {
    this.proofreaders = proofreaders;
    this.issuing = issuing;
  }

  public static List<Route> of(Issuing issuing, Proofreader.Source proofreaders) {
    IssuingRoutes routes = new IssuingRoutes(issuing, proofreaders);
    return List.of(
        Route.of("POST", "/v1/cards", routes::one, Role.ISSUER).withPhotographs(),
        Route.of("POST", "/v1/cards/batch", routes::many, Role.ISSUER).heavy().withPhotographs(),
        Route.of("POST", "/v1/cards/check", routes::check, Role.ISSUER).heavy().withPhotographs(),
        Route.of("POST", "/v1/replacements", routes::replace, Role.ISSUER).withPhotographs(),
        Route.of("POST", "/v1/renewals", routes::renew, Role.ISSUER).withPhotographs());
  }

  private Response one(Request request) {
    Issuing.Issued issued = issuing.issue(request.caller(), request.fields());
    return Response.json(status(issued), view(issued, proofread(issued, proofreaders.quick())))
        .with("location", "/v1/cards/" + issued.card().id());
  }

  private Response many(Request request) {
    Proofreader proofreader = proofreaders.quick();
    List<Outcome<Issuing.Issued>> outcomes =
        issuing.issueAll(request.caller(), several(request, "cards"));
    if (outcomes.stream()
        .allMatch(
            one -> one.either(done -> false, refusal -> refusal.kind() == Refusal.Kind.BUSY))) {
      // Clients send at once the cards that were left over, but wait when a whole request is turned
      // away.
      throw outcomes.get(0).either(done -> Refusal.busy(), refusal -> refusal);
    }
    return results(
        outcomes,
        issued -> {
          if (issued.reprint() instanceof Outcome.Refused<Reprints.Reprint> gone) {
            return refused(gone.refusal(), CardView.of(issued.card()));
          }
          Proofreader.Findings found = proofread(issued, proofreader);
          return result(status(issued), view(issued, found), found, /* reseal= */ false);
        });
  }

  /** Answers with the statuses that {@link #many} would, and seals nothing. */
  private Response check(Request request) {
    Proofreader proofreader = proofreaders.thorough();
    return results(issuing.checkAll(several(request, "cards")), plan -> checked(plan, proofreader));
  }

  private static Result checked(Plan plan, Proofreader proofreader) {
    CardView earlier = plan.view().orElse(null);
    return plan.rehearse()
        .either(
            data ->
                result(
                    earlier == null ? 201 : 200,
                    earlier,
                    (plan.isBarred()
                            ? new Proofreader.Findings(false, List.of())
                            : proofreader.read(plan.order().type(), data))
                        .adding(plan.warnings()),
                    plan.sealsAgain()),
            refusal -> refused(refusal, earlier));
  }

  private Response replace(Request request) {
    if (!request.caller().has(Role.REVOKER)) {
      throw Refusal.forbidden(
          "needs-issuer-and-revoker", "This needs both the roles issuer and revoker.");
    }
    Fields fields = request.fields().allowOnly("serial", "reason", "card");
    return succeed(request, fields, fields.has("reason") ? Reason.of(fields) : Reason.REPLACED);
  }

  private Response renew(Request request) {
    return succeed(request, request.fields().allowOnly("serial", "card"), null);
  }

  private Response succeed(Request request, Fields fields, @Nullable Reason reason) {
    Issuing.Succeeded done = issuing.succeed(request.caller(), fields, reason);
    Issuing.Issued issued = done.successor();
    CardView card = view(issued, proofread(issued, proofreaders.quick()));
    return Response.json(status(issued), new Replacement(card, CardView.of(done.old())));
  }

  private static Proofreader.Findings proofread(Issuing.Issued issued, Proofreader proofreader) {
    PrintData data = issued.reprint().get().data(issued.card().issuedAt(), Bytes.EMPTY);
    return proofreader.read(issued.card().type(), data).adding(issued.warnings());
  }

  private static CardView view(Issuing.Issued issued, Proofreader.Findings found) {
    return CardView.issued(issued.card(), issued.reprint().get().code(), found.warnings());
  }

  private static Result result(
      int status, @Nullable CardView card, Proofreader.Findings found, boolean reseal) {
    return new Result(
        status,
        card,
        null,
        found.printable(),
        Coded.details(found.warnings()),
        found.warnings(),
        reseal ? true : null);
  }

  private static int status(Issuing.Issued issued) {
    return issued.created() ? 201 : 200;
  }

  /** The objects of a body that is an array of them, or has one as its only {@code member}. */
  public static List<Outcome<Fields>> several(Request request, String member) {
    JsonNode body = request.json();
    JsonNode cards = body.isArray() ? body : Fields.of(body).allowOnly(member).required(member);
    if (!cards.isArray() || cards.isEmpty() || cards.size() > MAX_BATCH) {
      throw Refusal.invalid("bad-card-list", "this must be an array of 1 to {} cards.", MAX_BATCH)
          .about(member);
    }
    return cards.valueStream().map(card -> Outcome.of(() -> Fields.of(card))).toList();
  }

  private static <T> Response results(List<Outcome<T>> outcomes, Function<T, Result> view) {
    return Response.json(
        200,
        new Results(
            outcomes.stream()
                .map(outcome -> outcome.either(view, refusal -> refused(refusal, null)))
                .toList()));
  }

  private static Result refused(Refusal refusal, @Nullable CardView card) {
    Problem problem = Problem.of(refusal);
    return new Result(problem.status(), card, problem, null, null, null, null);
  }
}
