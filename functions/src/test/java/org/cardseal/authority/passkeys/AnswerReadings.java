package org.cardseal.authority.passkeys;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.fixture.SoftAuthenticator;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;

/** For the fuzzer: reads an input as a whole answer to either ceremony, and as each part of one. */
public final class AnswerReadings {
  private static final RelyingParty SITE =
      RelyingParty.at("https://cards.example.org/").orElseThrow();
  private static final List<String> OF_REGISTRATION = List.of("clientData", "attestation");
  private static final List<String> OF_ASSERTION =
      List.of("clientData", "authenticatorData", "signature");

  private final WebAuthn webAuthn = new WebAuthn();
  private final ObjectNode registration;
  private final ObjectNode assertion;
  private final Person.Passkey passkey;

  public AnswerReadings() {
    Bytes zeros = Bytes.of(new byte[16]);
    Ceremony.User user = new Ceremony.User(zeros, "Specimen", "Specimen", List.of());
    JsonNode ceremony =
        Json.parse(Bytes.utf8(Json.text(new Ceremony(SITE.console(), SITE.host(), zeros, user))));
    SoftAuthenticator device = new SoftAuthenticator();
    try {
      registration = device.make(ceremony);
      assertion = device.sign(ceremony);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    passkey = register(registration).orElseThrow();
  }

  public List<Bytes> seeds() {
    List<Bytes> seeds = new ArrayList<>();
    seeds.add(Bytes.utf8(Json.text(registration)));
    seeds.add(Bytes.utf8(Json.text(assertion)));
    OF_REGISTRATION.forEach(name -> seeds.add(part(registration, name)));
    OF_ASSERTION.forEach(name -> seeds.add(part(assertion, name)));
    return seeds;
  }

  /** Throws {@link MalformedException} if every reading is refused. */
  public void read(Bytes input) {
    List<JsonNode> registrations = readings(input, registration, OF_REGISTRATION);
    List<Person.Passkey> made =
        registrations.stream().flatMap(answer -> register(answer).stream()).toList();
    // Whatever is stored is parsed again at each sign-in.
    made.forEach(stored -> signsIn(assertion, stored));
    long signedIn =
        readings(input, assertion, OF_ASSERTION).stream()
            .filter(answer -> signsIn(answer, passkey))
            .count();
    if (made.isEmpty() && signedIn == 0) {
      throw new MalformedException("no reading of it is verified");
    }
  }

  private static List<JsonNode> readings(Bytes input, ObjectNode sound, List<String> parts) {
    String encoded = Base64.getEncoder().encodeToString(input.toArray());
    List<JsonNode> answers = new ArrayList<>();
    parts.forEach(name -> answers.add(sound.deepCopy().put(name, encoded)));
    try {
      answers.add(Json.parse(input));
    } catch (MalformedException notJson) {
      // It may still be a part.
    }
    return answers;
  }

  private Optional<Person.Passkey> register(JsonNode answer) {
    try {
      return webAuthn
          .verify(Answer.Registration.in(Fields.of(answer)), SITE)
          .map(
              made ->
                  new Person.Passkey(
                      "specimen",
                      SITE.host(),
                      made.credentialId(),
                      made.credential(),
                      made.counter(),
                      Instant.EPOCH,
                      Instant.EPOCH));
    } catch (Refusal refused) {
      return Optional.empty();
    } catch (MalformedException e) {
      throw new AssertionError("Bad input must give a refusal.", e);
    }
  }

  private boolean signsIn(JsonNode answer, Person.Passkey stored) {
    try {
      return webAuthn.verify(Answer.Assertion.in(Fields.of(answer)), stored, SITE).isPresent();
    } catch (Refusal refused) {
      return false;
    } catch (MalformedException e) {
      throw new AssertionError("Bad input must give a refusal.", e);
    }
  }

  private static Bytes part(JsonNode answer, String name) {
    return Bytes.of(Base64.getDecoder().decode(answer.get(name).asText()));
  }
}
