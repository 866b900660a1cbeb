package org.cardseal.command.dcc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.Terminal;
import org.cardseal.command.serving.Serving;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.Emulator;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.json.Json;
import org.cardseal.server.GatewayListener;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The operator's commands and the documented script, with nothing of ours on the country's side.
 */
class GatewayScriptTest {
  private static final Path SCRIPT =
      Emulator.checkout().resolve("docs/examples/gateway-country.sh");

  @TempDir Path folder;
  private final Map<String, String> environment =
      new HashMap<>(Map.of("CARDSEAL_ANCHOR_PASSWORD", "specimen password"));

  @BeforeEach
  void makeAnchorAndKeys() throws Exception {
    environment.put("HOME", folder.toString());
    String[] pin =
        cardseal(
                "anchor", folder.resolve("anchor"), "--name", "Specimen Gateway", "--country", "BE")
            .lines()
            .toList()
            .get(1)
            .split("=", 2);
    environment.put(pin[0], pin[1]);
    run(SCRIPT.toString(), "keys", "AT");
  }

  @Test
  void curlAndOpensslPlayACountryThroughEveryRoute() throws Exception {
    Path data = folder.resolve("data");
    Terminal terminal =
        new Terminal(
            new PrintWriter(OutputStream.nullOutputStream(), false, UTF_8),
            new PrintWriter(OutputStream.nullOutputStream(), false, UTF_8),
            environment,
            Clock.systemUTC());
    GatewayListenerOptions options = new GatewayListenerOptions();
    options.port = 0;
    try (Serving serving =
            Serving.start(
                terminal, data, 0, Authority.of("Specimen Gateway", "BE", "SPECIMEN-0002"));
        GatewayListener listener =
            options.start(terminal, serving.folder().services(), data).orElseThrow()) {
      Object set = Dccs.valueSet(CodeSystem.DISEASE, LocalDate.of(2024, 1, 1), "840539006");
      serving
          .folder()
          .services()
          .dcc()
          .valueSets()
          .load(new Caller("test", Set.of()), Bytes.utf8(Json.text(set)));
      Path enrolment = folder.resolve("AT.json");
      cardseal(
          "sign",
          folder.resolve("anchor"),
          "AT",
          "--tls",
          folder.resolve("tls.pem"),
          "--upload",
          folder.resolve("upload.pem"),
          "--csca",
          folder.resolve("csca.pem"),
          "--out",
          enrolment);
      assertThat(cardseal("enrol", enrolment, "--data", data)).contains("AT: no roles");
      cardseal("roles", "AT", "reader", "uploader", "deleter", "--data", data);

      assertThat(
              run(
                  SCRIPT.toString(),
                  "play",
                  "AT",
                  listener.url().toString(),
                  "data/gateway-tls.pem"))
          .contains("200 GET /valuesets/", "204 POST /revocation-list/delete")
          .endsWith("Every route answered as expected.\n");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-newkey rsa:3072, /C=AT/O=Specimen/CN=Upload, ",
    "-newkey rsa:2048, /C=AT/O=Specimen/CN=Upload, 3000",
    "-newkey ec -pkeyopt ec_paramgen_curve:P-224, /C=AT/O=Specimen/CN=Upload, 250 bits",
    "-key upload.key -sha1, /C=AT/O=Specimen/CN=Upload, SHA-256",
    "-key upload.key, /C=AT/CN=Upload, a CN and an O",
    "-key upload.key, /C=AT/C=HU/O=Specimen/CN=Upload, one C",
  })
  void anchorSignsOnlyWhatAnnexIvAllows(String key, String subject, String complaint)
      throws Exception {
    String request =
        "openssl req -config /dev/null -x509 -noenc -keyout other.key -out other.pem -addext keyUsage=digitalSignature";
    run((request + " -subj " + subject + " " + key).split(" ", -1));
    Path out = folder.resolve("AT.json");
    CommandRun run =
        gateway(
            "sign",
            folder.resolve("anchor"),
            "AT",
            "--upload",
            folder.resolve("other.pem"),
            "--out",
            out);
    assertThat(Files.exists(out)).as(run.err()).isEqualTo(complaint == null);
    assertThat(run.err().replace(",", "")).contains(Objects.toString(complaint, ""));
  }

  @Test
  void anchorIsNeverWrittenOverAndOpensOnlyWithItsPassword() {
    assertThat(
            gateway("anchor", folder.resolve("anchor"), "--name", "Other", "--country", "BE").err())
        .contains("already holds");
    environment.put("CARDSEAL_ANCHOR_PASSWORD", "another password");
    assertThat(
            gateway(
                    "sign",
                    folder.resolve("anchor"),
                    "AT",
                    "--tls",
                    folder.resolve("tls.pem"),
                    "--out",
                    folder.resolve("AT.json"))
                .err())
        .contains("password is wrong");
  }

  @Test
  void serversKeyIsReadFromOpensslsFilesAndMustFitItsCertificate() throws IOException {
    Path certificate = folder.resolve("tls.pem");
    assertThat(
            GatewayFiles.key(List.of(certificate, folder.resolve("tls.key")))
                .certificate()
                .country())
        .isEqualTo("AT");
    assertThatThrownBy(() -> GatewayFiles.key(List.of(certificate, folder.resolve("upload.key"))))
        .hasMessageContaining("does not belong");
    assertThatThrownBy(() -> GatewayFiles.key(List.of(certificate)))
        .hasMessageContaining("private key");
  }

  @ParameterizedTest
  @CsvSource({
    "-md sha256 -keyopt rsa_padding_mode:pss, true",
    "-md sha512 -stream, true",
    "-md sha256 -noattr, true",
    "-md sha1, false"
  })
  void opensslsRsaMessagesHoldUnlessTheirDigestIsWeak(String options, boolean holds)
      throws Exception {
    run(
        "openssl req -config /dev/null -x509 -noenc -newkey rsa:2048 -subj /C=AT -keyout rsa.key -out rsa.pem"
            .split(" ", -1));
    run(
        ("openssl cms -sign -signer rsa.pem -inkey rsa.key -binary -nodetach -outform DER -in tls.pem -out message "
                + options)
            .split(" ", -1));
    Cms message = Cms.read(Bytes.of(Files.readAllBytes(folder.resolve("message"))));
    Bytes content = Bytes.of(Files.readAllBytes(folder.resolve("tls.pem")));
    assertThat(message.verifiedContent().isPresent()).isEqualTo(holds);
    assertThat(Cms.detached(message.withoutContent(), content).verifiedContent())
        .isEqualTo(message.verifiedContent());
  }

  private CommandRun gateway(Object... arguments) {
    return CommandRun.of(
        environment,
        Clock.systemUTC(),
        Stream.concat(Stream.of("gateway"), Stream.of(arguments)).toArray());
  }

  private String cardseal(Object... arguments) {
    CommandRun run = gateway(arguments);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run.out();
  }

  private String run(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("no_proxy", "127.0.0.1");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
