package org.cardseal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program that uses the API of docs/library.md still compiles and links. Each release's {@code
 * api.jar} comes from infra/snapshot.sh, and holds the classes that the page named then.
 */
class JavaApiTest {
  /** The classes of which the page promises only some members. */
  private static final Map<String, Set<String>> PARTLY_SUPPORTED =
      Map.of(
          "org.cardseal.trust.Anchors", Set.of("fromPem"),
          "org.cardseal.trust.Certificates", Set.of("trusting"),
          "org.cardseal.trust.TrustStore", Set.of());

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources/releases"))) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void supportedApiKeepsSourceAndBinaryCompatibility(Path release, @TempDir Path scratch) {
    Path today = scratch.resolve("today.jar");
    ToolProvider jar = ToolProvider.findFirst("jar").orElseThrow();
    assertThat(jar.run(System.out, System.err, "cf", today.toString(), "-C", "target/classes", "."))
        .isZero();
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getClassPathEntries().add(today.toString());

    List<JApiClass> supported =
        new JarArchiveComparator(options)
            .compare(archive(release.resolve("api.jar")), archive(today)).stream()
                .filter(type -> type.getOldClass().isPresent())
                .filter(type -> !PARTLY_SUPPORTED.containsKey(enclosing(type)))
                .toList();

    assertThat(supported)
        .extracting(JApiClass::getFullyQualifiedName)
        .contains("org.cardseal.verify.Verifier");
    assertThat(supported.stream().flatMap(type -> breaks(type).stream()))
        .as("Programs for %s use these. Keep them, and add new ones beside them", release)
        .isEmpty();
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), "unversioned");
  }

  /** The name of the class around a nested one, and else an empty string. */
  private static String enclosing(JApiClass type) {
    String name = type.getFullyQualifiedName();
    return name.substring(0, Math.max(0, name.indexOf('$')));
  }

  private static List<String> breaks(JApiClass type) {
    String name = type.getFullyQualifiedName();
    Set<String> only = PARTLY_SUPPORTED.get(name);
    List<String> found = new ArrayList<>();
    Stream.<JApiBehavior>concat(type.getConstructors().stream(), type.getMethods().stream())
        .filter(member -> only == null || only.contains(member.getName()))
        .forEach(member -> note(found, name + "." + signature(member), member));
    if (only == null) {
      type.getFields().forEach(field -> note(found, name + "." + field.getName(), field));
      type.getInterfaces().forEach(face -> note(found, name + " as " + face, face));
      note(found, name + "'s superclass", type.getSuperclass());
    }
    note(found, name, type);
    return found;
  }

  private static String signature(JApiBehavior member) {
    return member.getParameters().stream()
        .map(parameter -> parameter.getType())
        .collect(Collectors.joining(", ", member.getName() + "(", ")"));
  }

  private static void note(List<String> found, String name, JApiCompatibility part) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> found.add(name + ": " + change.getType()));
  }
}
