package org.cardseal.federation.sources;

import java.util.List;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.jspecify.annotations.Nullable;

/** The routes by which an admin follows other Cardseals, and sees whom that has us trust. */
public final class SourceRoutes {
  public static final String PATH = "/v1/sources";
  public static final String ROUTES_PATH = "/v1/routes";

  /** On AWS each source on a page costs a read. */
  private static final int SOURCES_A_PAGE = 200;

  private static final int ROUTES_A_PAGE = 2000;

  /** A page of sources. */
  public record SourceList(List<SourceView> sources, @Nullable String next) {}

  /** A page of trusted authorities. */
  public record RouteList(List<RouteView> routes, @Nullable String next) {}

  private final Following following;
  private final TrustedAuthorities trusted;

  private SourceRoutes(Following following, TrustedAuthorities trusted) {
    this.following = following;
    this.trusted = trusted;
  }

  public static List<Route> of(Following following, TrustedAuthorities trusted) {
    SourceRoutes routes = new SourceRoutes(following, trusted);
    return List.of(
        Route.of("GET", PATH, routes::list, Role.AUDITOR),
        Route.of("POST", PATH, routes::add, Role.ADMIN).veryHeavy(),
        Route.of("POST", PATH + "/preview", routes::preview, Role.ADMIN).veryHeavy(),
        Route.of("GET", PATH + "/{id}", routes::one, Role.AUDITOR).heavy(),
        Route.of("DELETE", PATH + "/{id}", routes::remove, Role.ADMIN),
        Route.of("POST", PATH + "/{id}/pull", routes::pull, Role.ADMIN).veryHeavy(),
        Route.of("GET", ROUTES_PATH, routes::routes, Role.AUDITOR).heavy());
  }

  private Response list(Request request) {
    Fields query = request.query().allowOnly("after", "limit");
    int size = query.pageSize(SOURCES_A_PAGE, SOURCES_A_PAGE);
    List<SourceView> page = following.page(query.cursor(Sources.ID), size);
    return Response.json(
        200, new SourceList(page, page.size() < size ? null : page.get(size - 1).id()));
  }

  private Response one(Request request) {
    String id = request.parameter("id");
    return Response.json(
        200, Json.tree(following.one(id)).put("published", trusted.countThrough(id)));
  }

  private Response preview(Request request) {
    Following.Preview preview = following.preview(request.fields());
    return Response.json(200, Json.tree(preview.source()).put("followed", preview.followed()));
  }

  private Response add(Request request) {
    Following.Added added = following.add(request.caller(), request.fields());
    return Response.json(added.created() ? 201 : 200, added.source());
  }

  private Response remove(Request request) {
    following.remove(request.caller(), request.parameter("id"));
    return Response.empty(204);
  }

  private Response pull(Request request) {
    return Response.json(200, following.pull(request.parameter("id")));
  }

  private Response routes(Request request) {
    Fields query = request.query().allowOnly("after", "limit");
    int size = query.pageSize(ROUTES_A_PAGE, ROUTES_A_PAGE);
    String after = query.cursor("[0-9a-f]{16,32}");
    List<RouteView> page =
        trusted.all().stream()
            .filter(route -> route.id().compareTo(after) > 0)
            .limit(size)
            .toList();
    return Response.json(
        200, new RouteList(page, page.size() < size ? null : page.get(size - 1).id()));
  }
}
