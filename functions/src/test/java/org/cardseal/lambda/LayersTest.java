package org.cardseal.lambda;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardseal.platform.download.WebClient;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this module to the map in docs/architecture.md. */
class LayersTest {
  /** From the top down. */
  private static final List<String> LAYERS =
      List.of(
          "lambda",
          "app",
          "types",
          "issuing",
          "federation",
          "publishing",
          "authority",
          "documents",
          "aws",
          "platform");

  private static final List<String> BELOW_TYPES =
      LAYERS.subList(LAYERS.indexOf("types") + 1, LAYERS.size());

  /** The classes that speak HTTP. {@code Call} is the gateway's request. */
  private static final String ROUTES = ".*(Routes(\\$.*)?|\\.gateway\\.server\\.Call)";

  private static final JavaClasses MODULE = new ClassFileImporter().importPath("target/classes");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "org.cardseal." + name + "..").toArray(String[]::new);
  }

  private static String[] packages(String... names) {
    return packages(List.of(names));
  }

  static List<String> belowTheTop() {
    return LAYERS.subList(1, LAYERS.size());
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(MODULE);
  }

  @ParameterizedTest
  @MethodSource("belowTheTop")
  void layerImportsNoneAboveIt(String layer) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layer))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf(layer))))
        .check(MODULE);
  }

  @Test
  void onlyTheHandlersImportTheAwsAdapters() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("lambda", "aws"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("aws"))
        .check(MODULE);
  }

  @Test
  void nothingBelowTypesImportsATypesFormat() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(BELOW_TYPES))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("card", "dcc", "vehicle"))
        .check(MODULE);
  }

  /** The compiler copies a constant's text, which leaves no import to see. */
  @Test
  void nothingBelowTypesSpellsOutATypesName() throws IOException {
    Pattern named = Pattern.compile("(?i)\\b(disability|parking|dcc|covid|vehicle)\\b");
    List<String> found = new ArrayList<>();
    for (String layer : BELOW_TYPES) {
      try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/cardseal", layer))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          named
              .matcher(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/|\\s// [^\\n]*", ""))
              .results()
              .forEach(name -> found.add(file.getFileName() + ": " + name.group()));
        }
      }
    }
    assertThat(found).isEmpty();
  }

  @Test
  void oneTypeKnowsNothingOfAnother() {
    slices().matching("org.cardseal.types.(*)..").should().notDependOnEachOther().check(MODULE);
  }

  @Test
  void rulesKnowNothingOfHttp() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("lambda", "platform.http"))
        .and()
        .haveNameNotMatching(ROUTES)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.cardseal.platform.http", "com.amazonaws..")
        .check(MODULE);
  }

  @Test
  void routesLeaveTheRecordsAndTheKeysToTheRules() {
    noClasses()
        .that()
        .haveNameMatching(ROUTES)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Records.class, Write.class, Keys.class)
        .check(MODULE);
  }

  @Test
  void onlyTheWiringHoldsAllThePorts() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("lambda", "aws"))
        .and()
        .doNotBelongToAnyOf(Backend.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Backend.class)
        .check(MODULE);
  }

  @Test
  void noServiceGetsPastTheJournalOrTheObjectsHashes() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Services.class)
        .should()
        .callMethod(Backend.class, "records")
        .orShould()
        .callMethod(Backend.class, "objects")
        .check(MODULE);
  }

  @Test
  void onlyTheWebClientAndTheAwsAdaptersCallOut() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("aws"))
        .and()
        .doNotBelongToAnyOf(WebClient.class)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.apache\\.hc\\..*|java\\.net\\.http\\..*|.*URLConnection")
        .check(MODULE);
  }
}
