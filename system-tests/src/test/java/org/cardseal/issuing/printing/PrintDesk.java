package org.cardseal.issuing.printing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.documents.picture.TestPhotos;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;

/** What a clerk and an admin do to get cards printed, through the API. */
public record PrintDesk(TestAuthority authority) {
  /** A card with every field that its standard design prints. */
  ObjectNode whole(String type, String serial) {
    ObjectNode card =
        authority
            .card(serial)
            .put("type", type)
            .put("dateOfBirth", "1980-04-03")
            .put("issued", "2026-02-01")
            .put("reference", "CASE/17")
            .putPOJO("photo", TestPhotos.jpeg(TestPhotos.PALE));
    return type.equals("parking") ? card.put("plate", "SPEC-001") : card.put("assistance", true);
  }

  JsonNode issue(ObjectNode request) throws IOException {
    return authority.api.post("/v1/cards", request).orThrow().json();
  }

  JsonNode check(ObjectNode request) throws IOException {
    return authority
        .api
        .post("/v1/cards/check", List.of(request))
        .orThrow()
        .json()
        .at("/results/0");
  }

  Reply file(JsonNode card, String name) throws IOException {
    return authority.api.get("/v1/cards/" + card.get("id").asText() + "/" + name);
  }

  /** Issues a card, and gives its faces. */
  List<Printed> faces(ObjectNode request) throws IOException {
    return Printed.pages(file(issue(request), "card.pdf").orThrow().body());
  }

  /** A request to print these cards, which are of one type. */
  static ObjectNode run(String layout, JsonNode... cards) {
    ObjectNode run = Json.object().put("type", cards[0].get("type").asText()).put("layout", layout);
    run.putArray("ids").addAll(Stream.of(cards).map(card -> card.get("id")).toList());
    return run;
  }

  JsonNode print(ObjectNode run) throws IOException {
    return authority.api.post("/v1/prints", run).orThrow().json();
  }

  static Bytes pdf(JsonNode reply) throws IOException {
    return Bytes.of(reply.get("pdf").binaryValue());
  }

  /** Changes the design as it now is. */
  public Reply design(Map<String, Object> changes) throws IOException {
    Admin admin = new Admin(authority);
    ObjectNode request = Json.tree(changes);
    request.set("revision", admin.get("/v1/design").at("/design/revision"));
    return admin.send("PUT", "/v1/design", request);
  }

  public void confirm() throws IOException {
    design(
            Map.of(
                "address", "https://cards.example.org/",
                "contact", "+36 1 000 0000, cards@example.org",
                "confirmed", List.of("disability", "parking")))
        .orThrow();
  }

  Reply store(String type, String face, Bytes file) throws IOException {
    return new Admin(authority)
        .send("PUT", "/v1/artwork/" + type + "/" + face, Map.of("data", file));
  }
}
