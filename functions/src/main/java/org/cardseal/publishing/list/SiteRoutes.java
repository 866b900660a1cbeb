package org.cardseal.publishing.list;

import java.util.List;
import java.util.Optional;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.FileHeaders;
import org.cardseal.platform.ports.ObjectStore;

/** Serves the published files. On AWS, CloudFront does this from the bucket instead. */
public final class SiteRoutes {
  private final ObjectStore site;

  private SiteRoutes(ObjectStore site) {
    this.site = site;
  }

  public static List<Route> of(ObjectStore site) {
    SiteRoutes routes = new SiteRoutes(site);
    return List.of(
        Route.open("GET", "/", request -> routes.file(request, "")),
        Route.open("GET", "/console", request -> Response.empty(301).with("location", "console/")),
        Route.open("GET", "/{file+}", request -> routes.file(request, request.parameter("file"))),
        Route.open("OPTIONS", "/{file+}", request -> preflight()));
  }

  private Response file(Request request, String path) {
    String name = path.isEmpty() || path.endsWith("/") ? path + "index.html" : path;
    Optional<ObjectStore.Stored> file =
        ObjectStore.isName(name) ? site.get(name) : Optional.empty();
    if (file.isEmpty()) {
      return shared(Response.of(Problem.nothingHere()));
    }
    FileHeaders headers = FileHeaders.of(name);
    String etag = '"' + file.get().version().replace("\"", "") + '"';
    boolean known = request.header("if-none-match").filter(tags -> tags.contains(etag)).isPresent();
    Response response =
        known ? Response.empty(304) : Response.of(200, headers.contentType(), file.get().content());
    return shared(response)
        .with("etag", etag)
        .with("cache-control", headers.cacheControl())
        .with("referrer-policy", "no-referrer")
        // A page's own policy is in its markup, where this one directive has no effect.
        .with("content-security-policy", "frame-ancestors 'none'");
  }

  private static Response preflight() {
    return shared(Response.empty(204))
        .with("access-control-allow-methods", "GET, HEAD")
        .with("access-control-allow-headers", "if-none-match")
        .with("access-control-max-age", "86400");
  }

  private static Response shared(Response response) {
    return response
        .with("access-control-allow-origin", "*")
        .with("access-control-expose-headers", "etag");
  }
}
