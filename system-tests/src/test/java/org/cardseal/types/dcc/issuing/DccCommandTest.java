package org.cardseal.types.dcc.issuing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.Peer;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.testing.TestData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Certificates and value sets on the command line. */
class DccCommandTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void textIsVerifiedAsEditorsSaveIt() throws IOException {
    String text = Peer.text(authority.issue(Dccs.vaccination(authority.clock)));

    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String saved : List.of(text, text + "\n", "\ufeff" + text + "\r\n")) {
        assertThat(verify(saved.getBytes(encoding)).out()).as(encoding).contains(": VALID.");
      }
    }
  }

  @Test
  void loadedNamesAreShownInPlaceOfCodes() throws IOException {
    ObjectNode set = Dccs.valueSet(CodeSystem.DEVICE, LocalDate.of(2022, 1, 1), "1232");
    Path good =
        Files.writeString(scratch.resolve("a.json"), set.toString(), StandardCharsets.UTF_16);
    Path bad = Files.writeString(scratch.resolve("b.json"), "{");

    CommandRun load = authority.command("value-sets", "load", bad, good);
    CommandRun shown = verify(authority.issue(Dccs.antigenTest(authority.clock, "1232")).toArray());

    assertThat(load.exitCode()).isEqualTo(1);
    assertThat(load.err()).contains("b.json", "not well-formed");
    assertThat(authority.command("value-sets", "list").out())
        .contains("of 2022-01-01: 1 of 1 codes active");
    assertThat(shown.out())
        .contains(
            "test device: Specimen 1232", "Test result: Not detected", "Family name: Minta-Példa")
        .containsPattern("Sample taken: [0-9-]{10} [0-9:]{8} UTC")
        .doesNotContain(CodeSystem.NOT_DETECTED);
  }

  @Test
  void publishedValueSetsLoadAsTheyStand() throws IOException {
    try (Stream<Path> files = Files.list(TestData.external("public/dcc-valuesets"))) {
      Stream<Path> sets = files.filter(file -> file.toString().endsWith(".json"));
      CommandRun load =
          authority.command(Stream.concat(Stream.of("value-sets", "load"), sets).toArray());
      assertThat(load.exitCode()).as(load.err()).isZero();
    }
    ObjectNode request = Dccs.vaccination(authority.clock);
    Dccs.entry(request)
        .put("vp", "29061000087103")
        .put("mp", "EU/1/21/1529")
        .put("ma", "ORG-100001699");

    assertThat(authority.services.dcc().valueSets().ids())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(CodeSystem.values()).map(CodeSystem::id).toList());
    assertThat(verify(authority.issue(request).toArray()).out())
        .contains("Vaccine: Vaxzevria", "Country: Hungary");
  }

  private CommandRun verify(byte[] content) throws IOException {
    authority.publish();
    Path file = Files.write(scratch.resolve("code.txt"), content);
    return authority.command(
        "verify", "--trust-list", authority.url(), "--anchor", authority.anchorFile(), file);
  }
}
