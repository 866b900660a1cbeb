package org.cardseal.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.app.setup.Specimen;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestClock;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Settings;
import org.cardseal.publishing.list.Publisher;
import org.cardseal.scan.CodeFiles;
import org.cardseal.server.EmbeddedServer;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.testing.MemoryCache;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustCache;
import org.cardseal.trust.TrustFile;
import org.cardseal.trust.TrustSource;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What each release stored must open whole in this one. The folders come from infra/snapshot.sh and
 * are never changed. Their keys and tokens are specimens, made for this test.
 */
class EarlierReleasesTest {
  @TempDir Path scratch;
  private final TestClock clock = new TestClock();

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources/releases"))) {
      return folders.sorted().toList();
    }
  }

  /** Copies a release's files, and turns the clock to an hour after they were written. */
  private void unpack(Path release) throws IOException {
    try (Stream<Path> files = Files.walk(release)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = scratch.resolve(release.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    clock.advance(Duration.between(Instant.now(), Instant.parse(text("time"))).plusHours(1));
  }

  private String text(String file) throws IOException {
    return Files.readString(scratch.resolve(file)).strip();
  }

  /** A device with the cache that the release left. */
  private TrustSync device() throws IOException {
    MemoryCache cache = new MemoryCache();
    try (Stream<Path> files = Files.list(scratch.resolve("device"))) {
      for (Path file : files.toList()) {
        cache.put(file.getFileName().toString(), Bytes.of(Files.readAllBytes(file)));
      }
    }
    return new TrustSync(Anchors.fromPem(text("data/anchor.pem")), new JvmCrypto(), cache);
  }

  private Verdict verify(String file, TrustStore trust) throws Exception {
    return Verifier.create(trust)
        .verify(CodeFiles.read(scratch.resolve(file)).toArray(), OffsetDateTime.now(clock));
  }

  /** Each card gets the verdict that it got then, in JSON that has lost no field. */
  private void assertSameVerdicts(TrustStore trust) throws Exception {
    List<JsonNode> verdicts =
        text("verdicts.jsonl").lines().map(line -> Json.parse(Bytes.utf8(line))).toList();
    assertThat(verdicts)
        .extracting(then -> then.get("status").asText())
        .contains("VALID", "REVOKED");
    for (JsonNode then : verdicts) {
      JsonNode now = Json.parse(Bytes.utf8(verify(then.get("file").asText(), trust).toJson()));
      assertThat(now.get("status")).isEqualTo(then.get("status"));
      assertThat(now.get("type")).isEqualTo(then.get("type"));
      for (String part : List.of("checks", "issuer", "claims")) {
        assertThat(now.get(part).properties()).containsAll(then.get(part).properties());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void publishedFilesCachesAndTrustFilesGiveTheSameVerdicts(Path release) throws Exception {
    unpack(release);
    assertSameVerdicts(device().current().orElseThrow());
    Anchors anchors = Anchors.fromPem(text("data/anchor.pem"));
    TrustSource site =
        (path, limit) -> Bytes.of(Files.readAllBytes(scratch.resolve("data/site").resolve(path)));
    for (TrustSource source :
        List.of(
            site, TrustFile.open(Bytes.of(Files.readAllBytes(scratch.resolve("trust.cbor")))))) {
      assertSameVerdicts(
          new TrustSync(anchors, new JvmCrypto(), TrustCache.none()).refresh(source));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void dataFolderOpensWholeAndWorksOn(Path release) throws Exception {
    unpack(release);
    Settings settings = new Settings(Map.of("CARDSEAL_GATEWAY_ANCHOR", text("gateway-anchor")));
    try (DataFolder folder = DataFolder.open(scratch.resolve("data"), clock, settings)) {
      folder.setUp(Specimen.AUTHORITY);
      try (EmbeddedServer server = EmbeddedServer.start(folder.backend(), 0, List.of())) {
        String url = server.url().toString();
        ApiClient api = new ApiClient(url, text("data/admin.token"));
        Map.of(
                "/v1/tokens", "Specimen desk",
                "/v1/audit", "OWN-REVOKED",
                "/v1/authorities", "Specimen Neighbour",
                "/v1/gateway/countries", "\"AT\"",
                "/v1/status", "vehicle")
            .forEach(
                (path, known) ->
                    assertThatCode(() -> assertThat(api.get(path).orThrow().text()).contains(known))
                        .doesNotThrowAnyException());

        Map<String, String> environment =
            Map.of("CARDSEAL_URL", url, "CARDSEAL_TOKEN", text("data/admin.token"));
        CommandRun again =
            CommandRun.of(
                environment,
                clock,
                "issue",
                "disability",
                scratch.resolve("OWN.csv"),
                "--out",
                scratch.resolve("again"));
        assertThat(scratch.resolve("again/OWN-VALID.bin"))
            .as(again.err())
            .hasSameBinaryContentAs(scratch.resolve("cards/OWN-VALID.bin"));

        TrustSync device = device();
        new Publisher(folder.backend()).rebuild();
        assertSameVerdicts(device.refresh(new WebTrustSource(url)));

        Map<String, String> card =
            Map.of(
                "type",
                "parking",
                "serial",
                "LATER",
                "expires",
                LocalDate.now(clock).plusYears(1).toString());
        Files.write(
            scratch.resolve("later.bin"),
            TestAuthority.code(api.post("/v1/cards", card).orThrow().json()).toArray());
        api.post(
                "/v1/revocations",
                Map.of("type", "disability", "serial", "OWN-VALID", "reason", "lost"))
            .orThrow();
        new Publisher(folder.backend()).publish();
        TrustStore trust = device.refresh(new WebTrustSource(url));
        assertThat(verify("later.bin", trust).status()).isEqualTo(Status.VALID);
        assertThat(verify("cards/OWN-VALID.bin", trust).status()).isEqualTo(Status.REVOKED);
      }
    }
  }
}
