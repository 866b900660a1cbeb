package org.cardseal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.lambda.SiteHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;

/** The OpenAPI document, as a running authority serves it. */
final class ApiDocument {
  /** One method and path, named as {@code GET /v1/cards/{id}}. */
  record Operation(String method, String path, JsonNode json) {
    String name() {
      return method + " " + path;
    }

    boolean isOpen() {
      return json.required("security").isEmpty();
    }

    boolean admits(Set<String> roles) {
      return roles.contains("admin")
          || json.required("security")
              .valueStream()
              .anyMatch(
                  way ->
                      way.get("token")
                          .valueStream()
                          .allMatch(role -> roles.contains(role.asText())));
    }
  }

  final String text;
  final Map<String, Operation> operations = new TreeMap<>();
  private final JsonNode root;
  private final SchemaRegistry registry =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  ApiDocument(TestAuthority authority) throws IOException {
    text = authority.api.get("/openapi.yaml").orThrow().text();
    root = new YAMLMapper().readTree(text.replace("#/components/schemas/", "#/$defs/"));
    // The document leaves room for later members. Today's replies must have none that it lacks.
    close(root);
    for (Map.Entry<String, JsonNode> path : root.get("paths").properties()) {
      for (Map.Entry<String, JsonNode> member : path.getValue().properties()) {
        if (!member.getKey().equals("parameters")) {
          Operation operation =
              new Operation(
                  member.getKey().toUpperCase(Locale.ROOT), path.getKey(), member.getValue());
          operations.put(operation.name(), operation);
        }
      }
    }
  }

  /** Every route but the site's, which serves any published file, and browsers' preflights. */
  static List<Route> routes(Backend backend) {
    return Catalogue.handlers(new Services(backend)).stream()
        .filter(handler -> !(handler instanceof SiteHandler))
        .flatMap(handler -> handler.routes().stream())
        .filter(route -> !route.method().equals("OPTIONS"))
        .toList();
  }

  Operation operation(String name) {
    assertThat(operations.keySet()).as("the operations in openapi.yaml").contains(name);
    return operations.get(name);
  }

  /** Follows a reference to a request body or a response. */
  JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? root.requiredAt(node.get("$ref").asText().substring(1)) : node;
  }

  /** What is wrong with {@code value}, by a schema in the document. */
  List<String> faults(JsonNode schema, JsonNode value) {
    ObjectNode whole = schema.<ObjectNode>deepCopy().set("$defs", root.at("/components/schemas"));
    return registry
        .getSchema(whole)
        .validate(
            value,
            context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)))
        .stream()
        .map(Object::toString)
        .toList();
  }

  private static void close(JsonNode node) {
    node.forEach(ApiDocument::close);
    if (node instanceof ObjectNode schema
        && schema.has("properties")
        && !schema.has("additionalProperties")) {
      schema.put("additionalProperties", false);
    }
  }
}
