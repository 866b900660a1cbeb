package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.documents.table.WorkbookFiles;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.StrictProvider;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stories, with each function loaded from its packaged jar, which is trimmed to fit. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PackagedJarIT implements Stories {
  private final Map<String, PackagedFunction> running = new HashMap<>();
  private final HeldKey gatewayAnchor = Stories.newGatewayAnchor();
  private final Map<Path, Path> unpacked = new HashMap<>();
  private final Deployment aws =
      new Deployment(
          Stories.newStack(gatewayAnchor).with("AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start")) {
        @Override
        JsonNode invoke(String function, JsonNode event) throws IOException {
          if (!running.containsKey(function)) {
            Path taskRoot = unpacked.get(PackagedFunction.jar(function));
            running.put(function, new PackagedFunction(taskRoot, template, function, stack));
          }
          return running.get(function).invoke(event);
        }
      };

  @Override
  public Deployment aws() {
    return aws;
  }

  @Override
  public HeldKey gatewayAnchor() {
    return gatewayAnchor;
  }

  @BeforeAll
  void unpack(@TempDir Path scratch) throws IOException {
    for (Path jar :
        List.of(
            PackagedFunction.jar(),
            PackagedFunction.jar("Office"),
            PackagedFunction.jar("TrustedLists"))) {
      unpacked.put(jar, PackagedFunction.unpack(Files.readAllBytes(jar), scratch));
    }
  }

  @AfterEach
  void logsHoldNoFailureNoNameAndNoToken() throws IOException {
    for (PackagedFunction function : running.values()) {
      assertThat(String.join("\n", function.log()))
          .doesNotContain("SEVERE", "Minta", EmulatedStack.ADMIN_TOKEN, StrictProvider.PIN);
    }
  }

  @AfterAll
  void stop() {
    running.values().forEach(PackagedFunction::close);
  }

  @Test
  void packageIsAtMost25Megabytes() throws IOException {
    assertThat(Files.size(PackagedFunction.jar())).isLessThanOrEqualTo(25_000_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org/apache/poi",
        "org/apache/logging",
        "org/apache/commons/compress",
        "com/ctc/wstx",
        "com/webauthn4j",
        "tools/jackson"
      })
  void libraryForWorkbooksOrPasskeysIsOnlyInTheOfficesPackage(String folder) {
    assertThat(unpacked.get(PackagedFunction.jar("Issuing")).resolve(folder)).doesNotExist();
    assertThat(unpacked.get(PackagedFunction.jar("Office")).resolve(folder)).isDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "ods", "xls"})
  void workbookIsReadWithoutAWordInTheLog(String format) throws IOException {
    aws.send("GET", "/v1/types", null).orThrow();
    List<String> before = running.get("Office").log();

    JsonNode table = readTable("cards." + format).orThrow().json();

    assertThat(table.at("/rows/0/values").valueStream().map(JsonNode::asText))
        .containsExactly("disability", "00123", "Győző", "Példa", "2031-05-31");
    assertThat(table.get("total").asInt()).isEqualTo(6);
    assertThat(running.get("Office").log()).isEqualTo(before);
  }

  /** POI finds the classes for a password by their names. */
  @Test
  void workbookWithAPasswordIsNamed() throws IOException {
    assertThat(readTable("password.xls").problem()).contains("by a password");
  }

  private Reply readTable(String file) throws IOException {
    Bytes data = Bytes.of(WorkbookFiles.saved(file));
    return aws.send("POST", "/v1/tables", Map.of("type", "disability", "data", data));
  }

  @Test
  void scheduledPublishingReportsWhatTheAlarmsWatch() throws IOException {
    aws.invoke("Publisher", Json.object());

    List<String> log = running.get("Publisher").log();
    JsonNode line = Json.parse(Bytes.utf8(log.get(log.size() - 1)));
    JsonNode metrics = line.at("/_aws/CloudWatchMetrics/0");
    for (String name : List.of("StaleListAlarm", "EndingCertificateAlarm")) {
      JsonNode alarm = aws.template.properties(name);
      String metric = alarm.get("MetricName").asText();
      assertThat(metrics.get("Namespace")).isEqualTo(alarm.get("Namespace"));
      assertThat(metrics.findValuesAsText("Name")).contains(metric);
      assertThat(metrics.at("/Dimensions/0/0")).isEqualTo(alarm.at("/Dimensions/0/Name"));
      assertThat(line.get("Stack")).isEqualTo(alarm.at("/Dimensions/0/Value"));
      assertThat(line.get(metric).asLong()).isGreaterThan(alarm.get("Threshold").asLong());
    }
  }
}
