package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.input.Fields;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.TrustItem;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;
import org.cardseal.types.dcc.valuesets.ValueSets;

/** What any enrolled country may read: the trust list, the countries and the value sets. */
final class TrustRoutes {
  private static final int USUAL_PAGE_SIZE = 100;

  private final GatewayTrustList trustList;
  private final ValueSets valueSets;

  TrustRoutes(GatewayTrustList trustList, ValueSets valueSets) {
    this.trustList = trustList;
    this.valueSets = valueSets;
  }

  Response whole(Call call) {
    return list(call, EnumSet.allOf(CertificateType.class), country -> true);
  }

  Response ofType(Call call) {
    return list(call, Set.of(type(call)), country -> true);
  }

  Response ofTypeAndCountry(Call call) {
    String country = call.request().parameter("country");
    if (country.length() != 2) {
      throw Cause.INVALID_PARAMETER.because("the country must have two letters");
    }
    return list(call, Set.of(type(call)), country::equalsIgnoreCase);
  }

  Response countries() {
    return Response.json(200, trustList.countries());
  }

  Response valueSetIds() {
    return Response.json(200, valueSets.ids());
  }

  Response valueSet(Call call) {
    return valueSets
        .document(call.request().parameter("id"))
        .map(document -> Response.of(200, "application/json", document))
        .orElseThrow(() -> Cause.VALUE_SET_UNKNOWN.because("/valuesets lists them"));
  }

  private Response list(Call call, Set<CertificateType> types, Predicate<String> countries) {
    Optional<Instant> since =
        call.modifiedSince().map(time -> time.truncatedTo(ChronoUnit.SECONDS));
    List<TrustItem> items = trustList.items(types, countries, since);
    return Response.json(200, page(items, call.request().query()));
  }

  private static List<TrustItem> page(List<TrustItem> items, Fields query) {
    long page = number(query, "page");
    long size = number(query, "pagesize");
    if (page < 0 && size < 0) {
      return items;
    } else if (size == 0) {
      throw Cause.INVALID_PARAMETER.because("pagesize must be at least 1");
    }
    long length = size < 0 ? USUAL_PAGE_SIZE : size;
    return items.stream().skip(Math.max(page, 0) * length).limit(length).toList();
  }

  /** A negative number counts as absent. */
  private static long number(Fields query, String name) {
    String text = query.has(name) ? query.raw(name) : "-1";
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw Cause.INVALID_PARAMETER.because(name + " must be a whole number");
    }
  }

  private static CertificateType type(Call call) {
    return CertificateType.named(call.request().parameter("type"))
        .orElseThrow(
            () ->
                Cause.INVALID_PARAMETER.because(
                    "the type must be AUTHENTICATION, UPLOAD, CSCA or DSC"));
  }
}
