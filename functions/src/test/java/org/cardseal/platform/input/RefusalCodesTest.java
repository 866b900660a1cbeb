package org.cardseal.platform.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Programs and translations go by the codes of refusals, warnings and reasons, so those in the
 * source of this module and of the embedded server are pinned.
 */
class RefusalCodesTest {
  private static final Path PINNED = Path.of("src/test/resources/refusal-codes.txt");

  /**
   * A code, and the first piece of its template, as the arguments of a call that makes a refusal.
   */
  private static final Pattern RAISED =
      Pattern.compile(
          "(?:(?:Message|Coded)\\.of\\(|Refusal\\.(?:invalid|unauthenticated|forbidden|notFound|conflict|gone|tooLarge)\\(|(?<!Settings|Refusal)[. ]invalid\\([^,;]+,)\\s*\"([a-z0-9-]+)\",\\s*\"((?:[^\"\\\\]|\\\\.)*)\"");

  private static Map<String, Set<String>> templatesByCode() throws IOException {
    Map<String, Set<String>> templates = new TreeMap<>();
    try (Stream<Path> own = Files.walk(Path.of("src/main/java"));
        Stream<Path> servers = Files.walk(Path.of("../server/src/main/java"))) {
      for (Path file : Stream.concat(own, servers).filter(Files::isRegularFile).toList()) {
        RAISED
            .matcher(Files.readString(file))
            .results()
            .forEach(
                call ->
                    templates
                        .computeIfAbsent(call.group(1), code -> new TreeSet<>())
                        .add(call.group(2)));
      }
    }
    return templates;
  }

  @Test
  void eachCodeStandsForOneSentence() throws IOException {
    assertThat(templatesByCode())
        .isNotEmpty()
        .allSatisfy((code, templates) -> assertThat(templates).as(code).hasSize(1));
  }

  @Test
  void codesAndTheirNumbersOfArgumentsAreThePinnedOnes() throws IOException {
    List<String> found =
        templatesByCode().entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + " "
                        + (entry.getValue().iterator().next().split("\\{}", -1).length - 1))
            .toList();
    assertThat(found)
        .as("Add a new code to %s. A released one keeps its name and its arguments.", PINNED)
        .containsExactlyElementsOf(Files.readAllLines(PINNED));
  }
}
