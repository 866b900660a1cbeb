package org.cardseal.issuing.registry;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.cardseal.fixture.AtTheOffice;
import org.cardseal.fixture.Vehicles;
import org.junit.jupiter.api.Test;

/** What issuing says in English, it also says in codes, which a translation goes by. */
class CodedSentencesTest extends AtTheOffice {
  @Test
  void warningsOfTheCheckAndOfIssuingHaveCodesBesideTheirEnglish() throws IOException {
    office.issue(authority.card("HU-10"));
    ObjectNode twin = authority.card("HU-1O");

    for (JsonNode reply : List.of(office.check(twin), office.issue(twin))) {
      JsonNode coded = reply.get("codedWarnings");
      assertThat(coded.findValuesAsText("code"))
          .containsExactly("serial-looks-alike", "holder-has-another-card");
      assertThat(coded.at("/0/field").asText()).isEqualTo("serial");
      assertThat(coded.at("/1/arguments/0").asText()).isEqualTo("\"HU-10\"");
      assertThat(coded.findValues("detail")).containsExactlyElementsOf(reply.get("warnings"));
    }
  }

  @Test
  void valueThatCannotBePrintedGivesItsFaultAndThenWhatFollows() throws IOException {
    JsonNode warning = office.check(office.card("1", "見本", "")).at("/codedWarnings/0");

    assertThat(warning.get("field").asText()).isEqualTo("familyName");
    assertThat(warning.findValuesAsText("code"))
        .containsExactly("letter-not-in-font", "gets-no-pdf");
  }

  @Test
  void furtherSentenceOfARefusalIsItsCause() throws IOException {
    office.issue(authority.card("1").put("reference", "C/1"));

    JsonNode problem = office.check(authority.card("1").put("reference", "C/2")).get("problem");

    assertThat(problem.get("code").asText()).isEqualTo("serial-taken");
    assertThat(problem.get("detail").asText()).endsWith("other details. These differ: reference.");
    assertThat(problem.at("/cause/code").asText()).isEqualTo("details-differ");
    assertThat(problem.at("/cause/arguments/0").asText()).isEqualTo("reference");
  }

  @Test
  void vehicleKeepsItsReleasedCodeAndGivesTheRuleAsItsCause() throws IOException {
    ObjectNode request = Vehicles.request("1").put("G", "1,350").without("A");

    JsonNode errors = office.check(request).at("/problem/errors");

    assertThat(errors)
        .map(fault -> fault.get("field").asText() + " " + fault.findValuesAsText("code"))
        .containsExactlyInAnyOrder(
            "A [vehicle-field-refused, vehicle-value-required]",
            "G [vehicle-field-refused, vehicle-bad-number]");
  }

  @Test
  void noticesOfATypeHaveCodes() throws IOException {
    assertThat(authority.api.get("/v1/types").json().at("/types/0/codedNotices/0/code").asText())
        .isEqualTo("marked-as-specimen");
  }
}
