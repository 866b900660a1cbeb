package org.cardseal.types.dcc.verifierapps;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Refusal;
import org.cardseal.types.dcc.gateway.protocol.Wire;

/** {@code /signercertificateUpdate} and {@code /signercertificateStatus}. */
public final class AppRoutes {
  private static final String UPDATE = "/signercertificateUpdate";
  private static final String STATUS = "/signercertificateStatus";
  private static final String RESUME_TOKEN = "x-resume-token";

  private final AppFeed feed;

  private AppRoutes(AppFeed feed) {
    this.feed = feed;
  }

  public static List<Route> of(AppFeed feed) {
    AppRoutes routes = new AppRoutes(feed);
    return List.of(
        shared("GET", UPDATE, routes::next),
        shared("POST", UPDATE, routes::byKid),
        shared("GET", STATUS, request -> Response.json(200, feed.since(Instant.MIN).updated())),
        shared("GET", STATUS + "/delta", routes::delta),
        shared("OPTIONS", UPDATE, request -> preflight()),
        shared("OPTIONS", STATUS + "/delta", request -> preflight()));
  }

  private Response next(Request request) {
    String token = request.header(RESUME_TOKEN).orElse("0").strip();
    if (!token.matches("-?[0-9]{1,18}")) {
      throw Refusal.invalid("bad-resume-token", "this must be the number that the last reply gave.")
          .about("X-RESUME-TOKEN");
    }
    return feed.firstLiveAfter(Math.max(0, Long.parseLong(token)))
        .map(
            row ->
                Response.of(
                        200,
                        "text/plain",
                        Bytes.utf8(Wire.base64(Objects.requireNonNull(row.certificate()))))
                    .with("x-kid", row.kid())
                    .with(RESUME_TOKEN, Long.toString(row.number())))
        .orElse(Response.empty(204));
  }

  private Response byKid(Request request) {
    JsonNode kids = request.json();
    if (!kids.isArray() || !kids.valueStream().allMatch(JsonNode::isTextual)) {
      throw Refusal.invalid("not-kid-list", "A JSON array of kids is expected.");
    }
    Set<String> wanted = kids.valueStream().map(JsonNode::textValue).collect(Collectors.toSet());
    return Response.json(200, feed.byCountry(wanted));
  }

  private Response delta(Request request) {
    Instant since =
        request
            .header("if-modified-since")
            .map(
                text ->
                    Wire.time(text)
                        .orElseThrow(
                            () ->
                                Refusal.invalid(
                                        "bad-modified-since",
                                        "this must be ISO 8601 with an offset, or an HTTP date.")
                                    .about("If-Modified-Since")))
            .orElse(Instant.MIN);
    return Response.json(200, feed.since(since));
  }

  private static Response preflight() {
    return Response.empty(204)
        .with("access-control-allow-methods", "GET, POST")
        .with("access-control-allow-headers", "content-type, if-modified-since, " + RESUME_TOKEN);
  }

  /** A route that a page on any origin may call. */
  private static Route shared(String method, String path, Function<Request, Response> action) {
    return Route.open(
        method,
        path,
        action.andThen(
            response ->
                response
                    .with("access-control-allow-origin", "*")
                    .with("access-control-expose-headers", "x-kid, " + RESUME_TOKEN)));
  }
}
