package org.cardseal.federation.sources;

import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.index.PartFiles;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.publishing.list.IndexFile;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;

/** The routes that show one source: before it is followed, and with what depends on it after. */
public final class SourceLookups {
  private final Sources sources;
  private final SourceRequest requests;
  private final ObjectStore site;
  private final Records records;
  private final Time time;

  public SourceLookups(
      Sources sources, SourceRequest requests, ObjectStore site, Records records, Time time) {
    this.sources = sources;
    this.requests = requests;
    this.site = site;
    this.records = records;
    this.time = time;
  }

  public List<Route> routes() {
    return List.of(
        Route.of("POST", SourceRoutes.PATH + "/preview", this::preview, Role.ADMIN).veryHeavy(),
        Route.of("GET", SourceRoutes.PATH + "/{id}", this::one, Role.AUDITOR).heavy());
  }

  private Response preview(Request request) {
    Source source = requests.read(request.fields());
    return Response.json(
        200, Json.tree(view(source)).put("followed", sources.find(source.id()).isPresent()));
  }

  private Response one(Request request) {
    Source source = sources.named(request.parameter("id"));
    return Response.json(200, Json.tree(view(source)).put("published", publishedThrough(source)));
  }

  private SourceView view(Source source) {
    return SourceView.of(source, sources.head(source), time.now(), null);
  }

  /** By its identifier and not by a route's names, as two sources may have one name. */
  private long publishedThrough(Source source) {
    Bytes hop = ScopeIds.of(source.terms().authority());
    List<Bytes> parts = IndexFile.current(site, records).map(TrustIndex::others).orElse(List.of());
    return new PartFiles(site, TrustList.SEGMENTS_PATH)
        .listings(parts).orElse(Map.of()).values().stream()
            .filter(listing -> !listing.signers().isEmpty() && listing.route().indexOf(hop) == 0)
            .count();
  }
}
