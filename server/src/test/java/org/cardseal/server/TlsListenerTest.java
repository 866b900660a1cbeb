package org.cardseal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.net.SocketFactory;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocket;
import org.cardseal.fixture.RawClient;
import org.cardseal.fixture.TlsSpecimen;
import org.cardseal.platform.ports.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every limit again under TLS, and what only a TLS port meets. */
class TlsListenerTest extends ListenerTest {
  private static final String HOST = "cards.example.org";

  private final TlsSpecimen first = TlsSpecimen.of(HOST);
  private TlsSpecimen inFiles = first;
  private String publicUrl = "https://" + HOST + "/";

  @Override
  SpecimenServer serverOf(Capacity capacity) throws Exception {
    Reach reach =
        Reach.of(
            ListenAddress.loopback(0),
            () -> new TlsIdentity(inFiles.key(), List.of(inFiles.certificate())),
            /* behindProxy= */ false,
            new Settings(Map.of("CARDSEAL_PUBLIC_URL", publicUrl)),
            Instant.now());
    return new SpecimenServer(capacity, reach, first.client());
  }

  @ParameterizedTest
  @CsvSource({
    "TLSv1.3, TLS_AES_128_GCM_SHA256",
    "TLSv1.2, TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384"
  })
  void bothCurrentVersionsAreSpoken(String version, String cipher) throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    assertThat(handshake(version, cipher)).isEqualTo(version);
  }

  @Test
  void cipherWithoutAuthenticatedEncryptionIsRefused() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    assertThatThrownBy(() -> handshake("TLSv1.2", "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256"))
        .isInstanceOf(SSLHandshakeException.class);
  }

  @Test
  void browserWithoutTlsIsSentToThePublicAddressWhateverHostItNames() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    RawClient.Head head =
        plain().begin("GET /console/?a=1", 0, "X-Forwarded-Host: other.example.org").head();
    assertThat(head.status()).isEqualTo(307);
    assertThat(head.headers())
        .containsEntry("location", publicUrl + "console/?a=1")
        .doesNotContainKey("strict-transport-security");
  }

  @Test
  void programWithoutTlsIsRefusedEvenIfItClaimsToHaveIt() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    assertThat(plain().begin("GET /file/small", 0, TOKEN).outcome()).isEqualTo("400 https-needed");
    assertThat(plain().begin("POST /light", 2, TOKEN).send("{}").outcome())
        .isEqualTo("400 https-needed");
    assertThat(
            plain()
                .begin("POST https://127.0.0.1/light", 0, TOKEN, "X-Forwarded-Proto: https")
                .outcome())
        .isEqualTo("400 https-needed");
    assertThat(server.served("/light")).isZero();
  }

  @Test
  void clientsThatNeverBeginAHandshakeCountAndGiveWay() throws Exception {
    start(2, MEGABYTE, LONG, LONG);
    RawClient silent = plain();
    for (int i = 0; i < 5; i++) {
      assertThat(server.connect().begin("GET /file/small", 0).outcome()).isEqualTo("200");
    }
    assertThat(silent.readToEnd()).isZero();
  }

  @Test
  void handshakeThatDripsIsCutOff() throws Exception {
    start(100, MEGABYTE, LONG, SHORT);
    // The header of a handshake record of 16,000 bytes.
    RawClient client = plain().send("\u0016\u0003\u0001>\u0080");
    assertThatThrownBy(() -> drip(client)).isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @CsvSource({"https://cards.example.org/, max-age=31536000", "https://cards.example.org:8443/,"})
  void strictTransportIsAskedForOnlyOnTheHostsOwnPort(String url, String header) throws Exception {
    publicUrl = url;
    start(100, MEGABYTE, LONG, LONG);
    RawClient.Head head = server.connect().begin("GET /file/small", 0).head();
    assertThat(head.headers().get("strict-transport-security")).isEqualTo(header);
  }

  @Test
  void renewedCertificateServesNewConnectionsAndOpenOnesGoOn() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    RawClient open = server.connect();
    assertThat(open.begin("GET /file/small", 0).outcome()).isEqualTo("200");

    inFiles = TlsSpecimen.of(HOST);
    server.entrance().renew(Instant.now());

    assertThat(server.connect(inFiles.client()).begin("GET /file/small", 0).outcome())
        .isEqualTo("200");
    assertThat(open.begin("GET /file/small", 0).outcome()).isEqualTo("200");
  }

  @ParameterizedTest
  @CsvSource({"other.example.org, -1", "cards.example.org, -91", "cards.example.org, 1"})
  void renewalThatNoBrowserWouldTakeLeavesTheOldCertificate(String host, int days)
      throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    inFiles = TlsSpecimen.from(Instant.now().plus(Duration.ofDays(days)), host);
    server.entrance().renew(Instant.now());

    assertThat(server.connect(first.client()).begin("GET /file/small", 0).outcome())
        .isEqualTo("200");
    assertThat(server.entrance().certificate()).matches(state -> state.renewalRefused());

    inFiles = first;
    server.entrance().renew(Instant.now());
    assertThat(server.entrance().certificate()).matches(state -> !state.renewalRefused());
  }

  private RawClient plain() throws IOException {
    return server.connect(SocketFactory.getDefault());
  }

  private String handshake(String version, String cipher) throws IOException {
    int port = server.entrance().connector().getLocalPort();
    try (SSLSocket socket = (SSLSocket) first.client().createSocket("127.0.0.1", port)) {
      socket.setEnabledProtocols(new String[] {version});
      socket.setEnabledCipherSuites(new String[] {cipher});
      socket.startHandshake();
      return socket.getSession().getProtocol();
    }
  }
}
