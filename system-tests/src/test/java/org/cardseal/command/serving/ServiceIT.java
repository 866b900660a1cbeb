package org.cardseal.command.serving;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.Eventually;
import org.cardseal.fixture.RawClient;
import org.cardseal.fixture.TlsSpecimen;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipe of docs/serving.md, as far as it can be followed where systemd is not running. */
class ServiceIT {
  private static final String TLS_PASSWORD = "specimen TLS password";
  private static final String KEYSTORE_PASSWORD = "specimen keystore password";
  private static final String PIN = "specimen PIN";
  private final String card =
      """
      {"type": "disability", "serial": "SPECIMEN-1", "givenName": "Minta", "familyName": "Pelda",
       "expires": "%s"}"""
          .formatted(LocalDate.now(Clock.systemUTC()).plusYears(1));

  @TempDir Path root;
  private Process service;

  @AfterEach
  void kill() {
    if (service != null) {
      service.destroyForcibly().onExit().join();
    }
  }

  @Test
  void systemdFindsNoFaultInTheUnitAndRatesItsSandboxWell() throws Exception {
    Path file = Files.writeString(root.resolve("cardseal.service"), new UnitFile(root).text());
    // It only warns of a directive that it does not know, so its silence is what counts.
    assertThat(analyze("verify", file.toString())).doesNotContain("cardseal");
    assertThat(analyze("security", "--offline=true", "--threshold=20", file.toString()))
        .contains("Overall exposure level");
  }

  @Test
  void journalHasAStateFolderOfItsOwnWhichTheManualsRestoreNames() throws Exception {
    UnitFile unit = new UnitFile(root);

    assertThat(unit.value("StateDirectory")).isEqualTo("cardseal cardseal-journal");
    assertThat(unit.text()).contains("CARDSEAL_JOURNAL=" + root + "/var/lib/cardseal-journal\n");
    assertThat(Files.readString(Emulator.checkout().resolve("docs/serving.md")))
        .containsPattern("sudo .*CARDSEAL_JOURNAL=/var/lib/cardseal-journal .* restore ");
  }

  @Test
  void unitServesOverTlsStopsCleanlyAndComesBackWithItsCardsAndANewCertificate() throws Exception {
    UnitFile unit = new UnitFile(root);
    Path secrets = Files.createDirectories(root.resolve("etc/cardseal/secrets"));
    Files.writeString(secrets.resolve("TLS_PASSWORD"), TLS_PASSWORD + "\n");
    Files.writeString(secrets.resolve("KEYSTORE_PASSWORD"), KEYSTORE_PASSWORD + "\n");
    Files.writeString(secrets.resolve("PKCS11_PIN"), PIN + "\n");
    Files.writeString(
        root.resolve("etc/cardseal/settings"),
        """
        LISTEN=127.0.0.2:0
        OPTIONS="--name 'Specimen Town' --country HU --registration-number SPECIMEN-0009"
        CARDSEAL_LOTL_URL=none
        CARDSEAL_LIST_HOURS=48
        """);
    Path data = root.resolve("var/lib/cardseal/data");

    for (String outcome : new String[] {"201", "200"}) {
      TlsSpecimen tls = installCertificate();
      Path log = root.resolve(outcome + ".log");
      int port = start(unit, log);
      String token = Files.readString(data.resolve("admin.token")).strip();
      String link = Files.readString(data.resolve("first-admin.link")).strip();
      assertThat(link).startsWith("https://cards.example.org:" + port + "/console/#invitation/");
      try (RawClient clerk = new RawClient(URI.create("https://127.0.0.2:" + port), tls.client())) {
        assertThat(clerk.begin("GET /console/", 0).outcome()).isEqualTo("200");
        clerk.begin("POST /v1/cards", card.length(), "Authorization: Bearer " + token).send(card);
        assertThat(clerk.outcome()).as("new at first, and then known").isEqualTo(outcome);
      }
      CommandRun status =
          CommandRun.of(
              Map.of("HOME", root.toString()), Clock.systemUTC(), "status", "--data", data);
      assertThat(status.out()).contains("Specimen Town");

      service.destroy();
      assertThat(service.waitFor()).hasToString(unit.value("SuccessExitStatus"));
      assertThat(Files.readString(log))
          .contains("Serving Specimen Town at https://cards.example.org:" + port + "/", "48 hours")
          .doesNotContain(token, "#invitation", TLS_PASSWORD, KEYSTORE_PASSWORD, PIN, "SEVERE");
    }
    assertThat(
            KeyStore.getInstance(data.resolve("keys.p12").toFile(), KEYSTORE_PASSWORD.toCharArray())
                .size())
        .isPositive();
    assertThat(root.resolve("var/lib/cardseal-journal")).isNotEmptyDirectory();
  }

  private TlsSpecimen installCertificate() throws Exception {
    TlsSpecimen tls = TlsSpecimen.of("cards.example.org");
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    char[] password = TLS_PASSWORD.toCharArray();
    store.setKeyEntry("tls", tls.key(), password, new Certificate[] {tls.certificate()});
    try (OutputStream out = Files.newOutputStream(root.resolve("etc/cardseal/tls"))) {
      store.store(out, password);
    }
    return tls;
  }

  /** Returns the port. */
  private int start(UnitFile unit, Path log) throws Exception {
    service = unit.start(log);
    Eventually.holds(
        "the service is ready",
        () -> !service.isAlive() || Files.readString(log).contains("Ctrl+C"));
    Matcher port =
        Pattern.compile("Listening at 127\\.0\\.0\\.2:([0-9]+)").matcher(Files.readString(log));
    assertThat(port.find()).as(Files.readString(log)).isTrue();
    return Integer.parseInt(port.group(1));
  }

  private static String analyze(String... arguments) throws Exception {
    ProcessBuilder command = new ProcessBuilder("systemd-analyze", "--no-pager");
    command.command().addAll(List.of(arguments));
    Process process = command.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }
}
