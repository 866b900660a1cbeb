package org.cardseal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.app.setup.FirstRun;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A client of a release's OpenAPI document still works. The copies come from infra/snapshot.sh. */
class HttpApiTest {
  private static final Path RELEASES = Path.of("src/test/resources/releases");
  private static final YAMLMapper YAML = new YAMLMapper();

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void documentKeepsEveryPromiseOfARelease(Path release) throws IOException {
    JsonNode today = YAML.readTree(FirstRun.class.getResourceAsStream("openapi.yaml"));

    assertThat(ApiBreaks.between(document(release), today))
        .as("Clients of %s rely on these. Keep them, and make what you add optional", release)
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /paths | /v1/me | | get /v1/me is gone
          /paths/~1v1~1cards/post | security | [token: [admin]] | needs other roles
          /paths/~1anchor.pem/get | security | [token: []] | needs other roles
          /paths/~1v1~1cards/post/responses | 200 | | reply 200 is gone
          /paths/~1v1~1cards/get | parameters | [] | query serial is gone
          /components/parameters/After | required | true | query after is now required
          /components/responses/Card | content | {text/plain: {}} | is no longer application/json
          /components/schemas/Card/properties | revokedAt | | /results/*/card/revokedAt is gone
          /components/schemas/Card/properties | id | {type: integer} | /id has another type
          /components/schemas/Card | required | [id] | /serial may now be absent
          /components/schemas/CardRequest | required | [type, plate] | request /plate is now required
          /components/schemas/CardRequest/properties | serial | | request /serial is gone
          /components/schemas/CardRequests | maxItems | 99 | has lost one of its forms
          /components/schemas/Roles | minItems | 2 | /roles has a higher minItems
          /components/schemas/Reason | enum | [lost] | /reason has lost a value
          /components/schemas/Time | format | date | /issuedAt has another format
          """)
  void breakingChangeIsNamed(String at, String member, String value, String named)
      throws IOException {
    assertThat(breaksAfter(at, member, value)).anyMatch(found -> found.endsWith(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /paths | /v1/new | {get: {security: []}}
          /paths/~1v1~1cards/post | security | [token: [issuer], token: [revoker]]
          /components/schemas/Card/properties | replaces | {type: string}
          /components/schemas/CardRequest/properties | plate | {type: string}
          /components/schemas/CardRequest | required | []
          /components/schemas/CardRequests | maxItems | 200
          /components/schemas/Algorithm | enum | [ES256, PS256, RS256, ES384]
          """)
  void additionIsNoBreak(String at, String member, String value) throws IOException {
    assertThat(breaksAfter(at, member, value)).isEmpty();
  }

  /** Sets a member of the first release's document, or removes it if {@code value} is null. */
  private static List<String> breaksAfter(String at, String member, String value)
      throws IOException {
    JsonNode original = document(RELEASES.resolve("0.1.0"));
    JsonNode changed = original.deepCopy();
    ObjectNode owner = (ObjectNode) changed.requiredAt(at);
    if (value == null) {
      owner.remove(member);
    } else {
      owner.set(member, YAML.readTree(value));
    }
    return ApiBreaks.between(original, changed);
  }

  private static JsonNode document(Path release) throws IOException {
    return YAML.readTree(release.resolve("openapi.yaml").toFile());
  }
}
