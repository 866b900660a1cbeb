package org.cardseal.authority.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;

/** The route that reads the trail. There is none that changes it. */
public final class AuditRoutes {
  private static final int USUAL_PAGE = 100;
  private static final int MAX_PAGE = 1000;

  private final Records records;
  private final Supplier<Map<String, String>> actorNames;

  private AuditRoutes(Records records, Supplier<Map<String, String>> actorNames) {
    this.records = records;
    this.actorNames = actorNames;
  }

  /** {@code actorNames} gives each token's name by its identifier. */
  public static List<Route> of(Records records, Supplier<Map<String, String>> actorNames) {
    AuditRoutes routes = new AuditRoutes(records, actorNames);
    return List.of(Route.of("GET", "/v1/audit", routes::page, Role.AUDITOR));
  }

  private Response page(Request request) {
    Fields query = request.query().allowOnly("from", "to", "after", "limit");
    int limit = limit(query);
    String end = place(query.has("to") ? query.date("to").plusDays(1) : LocalDate.of(9999, 1, 1));
    List<Item> items =
        AuditPages.read(records, start(query), limit + 1).stream()
            .filter(item -> item.key().sort().compareTo(end) < 0)
            .toList();
    Map<String, String> names = actorNames.get();
    ObjectNode reply = Json.object();
    ArrayNode entries = reply.putArray("entries");
    for (Item item : items.subList(0, Math.min(limit, items.size()))) {
      AuditTrail.Entry entry = item.as(AuditTrail.Entry.class);
      entries
          .addObject()
          .put("id", item.key().sort())
          .put("actorName", names.getOrDefault(entry.actor(), entry.actor()))
          .setAll(Json.tree(entry));
    }
    if (items.size() > limit) {
      reply.put("next", items.get(limit - 1).key().sort());
    }
    return Response.json(200, reply);
  }

  private static String start(Fields query) {
    if (!query.has("after")) {
      return query.has("from") ? place(query.date("from")) : "";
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

  private static String place(LocalDate day) {
    return AuditTrail.place(day.atStartOfDay().toInstant(ZoneOffset.UTC));
  }
}
