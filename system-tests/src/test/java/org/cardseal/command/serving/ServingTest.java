package org.cardseal.command.serving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Terminal;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Eventually;
import org.cardseal.fixture.RawClient;
import org.cardseal.fixture.TlsSpecimen;
import org.cardseal.publishing.list.SiteAddress;
import org.cardseal.server.EmbeddedServer;
import org.cardseal.server.Reach;
import org.cardseal.server.storage.DataFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A data folder that is served in one way after another. */
class ServingTest {
  private static final String HOST = "cards.example.org";

  @TempDir Path home;
  private final Map<String, String> environment = new HashMap<>();
  private Path pem;

  @BeforeEach
  void settle() {
    environment.putAll(Map.of("HOME", home.toString(), "CARDSEAL_LOTL_URL", "none"));
    pem = home.resolve("tls.pem");
  }

  @Test
  void siteAddressFollowsHowTheFolderIsServedNow() throws Exception {
    Files.writeString(pem, TlsSpecimen.of(HOST).pem());
    try (Serving serving = serve("--tls", pem.toString())) {
      assertThat(address(serving).known()).contains("https://" + HOST + ":" + port(serving) + "/");
      assertThat(serving.server().cautions()).isEmpty();
    }
    environment.put("CARDSEAL_PUBLIC_URL", "https://" + HOST + "/");
    try (Serving serving = serve("--behind-proxy")) {
      assertThat(address(serving).remembered()).contains("https://" + HOST + "/");
      assertThat(serving.server().cautions()).isEmpty();
      // As in a folder that was restored from a stack's backup.
      address(serving).remember("https://" + HOST + "/");
    }
    environment.remove("CARDSEAL_PUBLIC_URL");
    try (Serving serving = serve("--listen", "127.0.0.2")) {
      assertThat(address(serving).known()).contains("http://127.0.0.2:" + port(serving) + "/");
      assertThat(serving.server().cautions()).singleElement().asString().contains(HOST, "Passkeys");
      assertThat(status().out()).contains("Specimen");
    }
  }

  @Test
  void serverBesideAStackDisplacesAnotherServersAddressButNotTheDeployedOne() throws Exception {
    Files.writeString(pem, TlsSpecimen.of("desk.example.org").pem());
    try (DataFolder stack = LocalServer.open(terminal(), home.resolve("data"))) {
      stack.setUp(ServeCommand.SPECIMEN);
      SiteAddress address = stack.services().siteAddress();
      beside(stack, "--tls", pem.toString()).close();
      try (EmbeddedServer server = beside(stack)) {
        assertThat(address.known()).contains(server.url().toString());
        assertThat(server.notes()).isEmpty();
      }
      address.remember("https://" + HOST + "/");
      try (EmbeddedServer server = beside(stack, "--tls", pem.toString())) {
        assertThat(address.known()).contains("https://" + HOST + "/");
        assertThat(server.cautions()).singleElement().asString().contains(HOST);
      }
    }
    environment.put("CARDSEAL_PUBLIC_URL", "https://desk.example.org/");
    try (DataFolder stack = LocalServer.resume(terminal(), home.resolve("data"))) {
      assertThatThrownBy(() -> beside(stack, "--behind-proxy")).hasMessageContaining(HOST);
    }
  }

  @Test
  void listsLifeIsToldAsAFactAndNotAsAFault() throws Exception {
    environment.put("CARDSEAL_LIST_HOURS", "36");
    try (Serving serving = serve()) {
      assertThat(serving.server().notes()).singleElement().asString().contains("off for 36 hours");
      JsonNode note = status("--json").jsonLines().get(0).at("/codedNotes/0");
      assertThat(note.get("code").asText()).isEqualTo("only-while-running");
      assertThat(note.at("/arguments/0").asText()).isEqualTo("36");
      assertThat(status().out()).contains("Note: Once this server has been off for 36 hours");
      assertThat(status().exitCode()).as(status().out()).isZero();
    }
  }

  @Test
  void endingCertificateIsAWarningUntilASoundRenewalAppears() throws Exception {
    TlsSpecimen ending = TlsSpecimen.from(Instant.now().minus(Duration.ofDays(70)), HOST);
    Files.writeString(pem, ending.pem());
    try (Serving serving = serve("--tls", pem.toString())) {
      assertThat(warnings()).containsExactly("tls-ending");
      assertThat(status().exitCode()).isOne();

      TlsSpecimen renewed = TlsSpecimen.of(HOST);
      Files.writeString(pem, renewed.pem().substring(0, 300));
      Eventually.holds("the fault is seen", () -> warnings().contains("tls-renewal-refused"));
      assertThat(fetchAnchor(serving, ending)).isEqualTo("200");

      Files.writeString(pem, renewed.pem());
      Eventually.holds("the renewal is taken up", () -> warnings().isEmpty());
      assertThat(fetchAnchor(serving, renewed)).isEqualTo("200");
    }
  }

  @Test
  void mistakenOptionsFoundNoAuthority() {
    assertThat(command("serve", "--port", 0, "--tls", pem).err())
        .contains("tls.pem does not exist");
    assertThat(command("serve", "--port", 1, "--listen", "127.0.0.1:0").err())
        .contains("different ports");
    assertThat(home.resolve("data")).doesNotExist();
  }

  @Test
  void portThatIsInUseIsNamed() throws IOException {
    try (ServerSocket taken =
        new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      ReachOptions options = new ReachOptions();
      assertThatThrownBy(() -> serve(options, taken.getLocalPort()))
          .hasMessageStartingWith("port " + taken.getLocalPort() + " cannot be used");
    }
  }

  private Serving serve(String... options) throws IOException {
    return serve(CommandLine.populateCommand(new ReachOptions(), options), 0);
  }

  private Serving serve(ReachOptions options, int port) throws IOException {
    return Serving.start(
        terminal(), home.resolve("data"), options.reach(terminal(), port), ServeCommand.SPECIMEN);
  }

  /** As {@code serve --aws} starts, over a folder's adapters. */
  private EmbeddedServer beside(DataFolder stack, String... options) throws IOException {
    Reach reach = CommandLine.populateCommand(new ReachOptions(), options).reach(terminal(), 0);
    return EmbeddedServer.start(
        stack.services(), reach, EmbeddedServer.Company.BESIDE_A_STACK, List.of());
  }

  private Terminal terminal() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new Terminal(nowhere, nowhere, environment, Clock.systemUTC());
  }

  private CommandRun command(Object... arguments) {
    Object[] line = Arrays.copyOf(arguments, arguments.length + 1);
    line[arguments.length] = "--data=" + home.resolve("data");
    return CommandRun.of(environment, Clock.systemUTC(), line);
  }

  private CommandRun status() {
    return command("status");
  }

  private CommandRun status(String option) {
    return command("status", option);
  }

  private List<String> warnings() {
    return status("--json").jsonLines().get(0).get("codedWarnings").findValuesAsText("code");
  }

  private static SiteAddress address(Serving serving) {
    return serving.folder().services().siteAddress();
  }

  private static int port(Serving serving) {
    return URI.create("//" + serving.server().listening()).getPort();
  }

  private static String fetchAnchor(Serving serving, TlsSpecimen trusted) throws IOException {
    URI url = URI.create("https://" + serving.server().listening());
    try (RawClient browser = new RawClient(url, trusted.client())) {
      return browser.begin("GET /anchor.pem", 0).outcome();
    }
  }
}
