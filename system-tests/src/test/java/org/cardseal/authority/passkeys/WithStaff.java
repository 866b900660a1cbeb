package org.cardseal.authority.passkeys;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.AtTheOffice;
import org.cardseal.fixture.Visitor;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a new authority, which has invited a clerk who has not joined yet. */
abstract class WithStaff extends AtTheOffice {
  Admin admin;
  JsonNode invited;
  Visitor clerk;

  @BeforeEach
  final void inviteAClerk() throws IOException {
    admin = new Admin(authority);
    invited = invite("Specimen Clerk", "issuer");
    clerk = visitor();
  }

  final JsonNode invite(String name, String... roles) throws IOException {
    return admin.send("POST", "/v1/staff", Map.of("name", name, "roles", roles)).orThrow().json();
  }

  final Visitor visitor() {
    return new Visitor(Visitor.Door.of(authority));
  }

  static String path(JsonNode person) {
    return "/v1/staff/" + person.get("id").asText();
  }
}
