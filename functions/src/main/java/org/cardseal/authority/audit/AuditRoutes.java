package org.cardseal.authority.audit;

import java.time.LocalDate;
import java.util.List;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;

/** The route that reads the trail. There is none that changes it. */
public final class AuditRoutes {
  private static final int USUAL_PAGE = 100;
  private static final int MAX_PAGE = 1000;

  private static final LocalDate NO_END = LocalDate.of(9999, 1, 1);

  private AuditRoutes() {}

  public static List<Route> of(AuditPages pages) {
    return List.of(Route.of("GET", "/v1/audit", request -> page(pages, request), Role.AUDITOR));
  }

  private static Response page(AuditPages pages, Request request) {
    Fields query = request.query().allowOnly("from", "to", "after", "limit");
    int limit = limit(query);
    LocalDate end = query.has("to") ? query.date("to").plusDays(1) : NO_END;
    return Response.json(200, pages.page(start(query), end, limit));
  }

  private static String start(Fields query) {
    if (!query.has("after")) {
      return query.has("from") ? AuditPages.startOf(query.date("from")) : "";
    } else if (!query.raw("after").matches("[0-9]{15}-[0-9a-f]{32}")) {
      throw query.invalid("after", "bad-audit-cursor", "this must be the id of an entry.");
    }
    return query.raw("after");
  }

  private static int limit(Fields query) {
    String text = query.has("limit") ? query.raw("limit") : Integer.toString(USUAL_PAGE);
    if (!text.matches("[1-9][0-9]{0,3}") || Integer.parseInt(text) > MAX_PAGE) {
      throw query.invalid(
          "limit", "bad-page-size", "this must be a whole number from 1 to {}.", MAX_PAGE);
    }
    return Integer.parseInt(text);
  }
}
