package org.cardseal.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.trust.TrustException;
import org.cardseal.verify.Verifier;

/** Holds the page's verifier to the JVM's. */
final class SameVerdicts {
  private static final ObjectMapper JSON = new ObjectMapper();

  private SameVerdicts() {}

  /** Fails unless both give each code the same whole verdict, and returns the page's. */
  static List<JsonNode> on(CheckPage page, StaticHost host, List<CheckPage.Question> questions)
      throws IOException, TrustException {
    Verifier jvm = Verifier.create(host.site().store());
    List<JsonNode> verdicts = page.verifyAll(questions);
    for (int i = 0; i < questions.size(); i++) {
      Bytes code = questions.get(i).code();
      assertThat(verdicts.get(i))
          .as(code::hex)
          .isEqualTo(JSON.readTree(jvm.verify(code.toArray(), questions.get(i).at()).toJson()));
    }
    return verdicts;
  }

  static List<String> statuses(
      CheckPage page, StaticHost host, List<Bytes> codes, OffsetDateTime at)
      throws IOException, TrustException {
    return on(page, host, codes.stream().map(code -> new CheckPage.Question(code, at)).toList())
        .stream()
        .map(verdict -> verdict.get("status").asText())
        .toList();
  }
}
