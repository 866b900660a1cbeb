package org.cardseal.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.Jar;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TypeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two commands that work on a stack's storage directly. */
class SetupOnAwsIT {
  private final EmulatedStack stack = Emulator.newStack();
  private final Backend backend = stack.backend(Clock.systemUTC());
  @TempDir Path data;

  @Test
  void secondSetUpPublishesNothingNew() {
    assertThat(setUp().exitCode()).isZero();
    long sequence = new Services(backend).publication().orElseThrow().list().sequence();
    assertThat(setUp().exitCode()).isZero();
    assertThat(new Services(backend).publication().orElseThrow().list().sequence())
        .isEqualTo(sequence);
  }

  @Test
  void setUpRefusesToFoundASecondAuthorityOverALostTable() {
    backend.site().put(TrustList.PATH, Bytes.utf8("the list of the authority that was here"));
    assertThat(setUp().err()).contains("restore the table");
    assertThat(new Keyring(backend.records()).isFounded()).isFalse();
  }

  @Test
  void serveRunsTheHandlersOnTheAwsAdapters() throws Exception {
    ProcessBuilder command =
        Jar.command(data, List.of(), "serve", "--aws", "--port", "0", "--data", data);
    command.environment().putAll(stack.environment());
    Process server = command.redirectErrorStream(true).start();
    try {
      String line = server.inputReader(UTF_8).readLine();
      assertThat(line).startsWith("Serving Specimen Authority at ");
      ApiClient api =
          new ApiClient(
              line.substring(line.indexOf("http")), Files.readString(data.resolve("admin.token")));
      String expires = LocalDate.now(ZoneOffset.UTC).plusYears(1).toString();
      api.post("/v1/cards", Map.of("type", "parking", "serial", "P1", "expires", expires))
          .orThrow();
      assertThat(new Registry(backend.records()).bySerial(new TypeId("parking"), "P1").serial())
          .isEqualTo("P1");
      assertThat(api.get("/trust/list.cose").status()).isEqualTo(200);
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  private CommandRun setUp() {
    return CommandRun.of(
        stack.environment(),
        Clock.systemUTC(),
        "setup",
        "--data=" + data,
        "--name=Specimen Authority",
        "--country=HU",
        "--registration-number=1");
  }
}
