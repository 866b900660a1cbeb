package org.cardseal.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.jspecify.annotations.Nullable;

/** A request that has matched its route, and passed that route's role and size limit. */
public final class Request {
  private final APIGatewayV2HTTPEvent event;
  private final Map<String, String> parameters;
  private final Bytes body;
  private final @Nullable Caller caller;

  Request(
      APIGatewayV2HTTPEvent event,
      Map<String, String> parameters,
      Bytes body,
      @Nullable Caller caller) {
    this.event = event;
    this.parameters = parameters;
    this.body = body;
    this.caller = caller;
  }

  public APIGatewayV2HTTPEvent event() {
    return event;
  }

  /** Who is asking, on a route that demands a role. */
  public Caller caller() {
    return requireNonNull(caller, "The route is open to all.");
  }

  /** The part of the path that stands for {@code {name}} in the route. */
  public String parameter(String name) {
    return requireNonNull(parameters.get(name), name);
  }

  /** A header, by its name in lower case. */
  public Optional<String> header(String name) {
    return header(event, name);
  }

  static Optional<String> header(APIGatewayV2HTTPEvent event, String name) {
    return Optional.ofNullable(event.getHeaders()).map(headers -> headers.get(name));
  }

  /** The query's parameters, as strings. */
  public Fields query() {
    ObjectNode values = Json.object();
    for (String pair : Objects.toString(event.getRawQueryString(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      try {
        String name = URLDecoder.decode(parts[0], UTF_8);
        if (values.has(name)) {
          throw Refusal.invalid("query-repeats", "The query gives {} twice.", Refusal.quote(name));
        } else if (!name.isEmpty()) {
          values.put(name, parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
        }
      } catch (IllegalArgumentException e) {
        throw Refusal.invalid(
            "query-bad-escape", "The query has a % that starts no escape. Write it as %25.");
      }
    }
    return Fields.of(values);
  }

  public Bytes body() {
    return body;
  }

  public JsonNode json() {
    try {
      return Json.parse(body);
    } catch (MalformedException e) {
      throw Refusal.invalid("body-unreadable", "The body cannot be read: {}.", e.rule());
    }
  }

  /** The body, which must be a JSON object. */
  public Fields fields() {
    return Fields.of(json());
  }
}
