package org.cardseal.types.dcc.verifierapps;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.gateway.protocol.Wire;

/** {@code /signercertificateUpdate} and {@code /signercertificateStatus}. */
public final class AppRoutes {
  private static final String UPDATE = "/signercertificateUpdate";
  private static final String STATUS = "/signercertificateStatus";
  private static final String RESUME_TOKEN = "x-resume-token";

  private record Delta(Set<String> updated, Set<String> deleted) {}

  private record Found(String kid, Bytes rawData) {}

  private final AppFeed feed;

  private AppRoutes(Backend backend) {
    feed = new AppFeed(backend);
  }

  public static List<Route> of(Backend backend) {
    AppRoutes routes = new AppRoutes(backend);
    return List.of(
        shared("GET", UPDATE, routes::next),
        shared("POST", UPDATE, routes::byKid),
        shared("GET", STATUS, request -> Response.json(200, routes.since(Instant.MIN).updated())),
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

  /** Unlike the reference, it never hands out a certificate that has left the list. */
  private Response byKid(Request request) {
    JsonNode kids = request.json();
    if (!kids.isArray() || !kids.valueStream().allMatch(JsonNode::isTextual)) {
      throw Refusal.invalid("not-kid-list", "A JSON array of kids is expected.");
    }
    Set<String> wanted = kids.valueStream().map(JsonNode::textValue).collect(Collectors.toSet());
    Map<String, List<Found>> byCountry = new TreeMap<>();
    for (AppFeed.Row row : feed.after(0).toList()) {
      Bytes certificate = row.certificate();
      if (certificate != null && wanted.contains(row.kid())) {
        byCountry
            .computeIfAbsent(row.country(), key -> new ArrayList<>())
            .add(new Found(row.kid(), certificate));
      }
    }
    return Response.json(200, byCountry);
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
    return Response.json(200, since(since));
  }

  private Delta since(Instant since) {
    Delta delta = new Delta(new LinkedHashSet<>(), new LinkedHashSet<>());
    Set<String> live = new HashSet<>();
    for (AppFeed.Row row : feed.after(0).toList()) {
      if (row.certificate() != null) {
        live.add(row.kid());
      }
      if (row.changed().isAfter(since)) {
        (row.certificate() == null ? delta.deleted() : delta.updated()).add(row.kid());
      }
    }
    delta.deleted().removeAll(live);
    return delta;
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
