package org.cardseal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.fixture.TlsSpecimen;
import org.cardseal.platform.ports.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator's choices, judged with nothing bound and no name looked up but localhost. */
class ReachTest {
  private static final Settings NONE = new Settings(Map.of());

  @ParameterizedTest
  @CsvSource({
    "127.0.0.2, 127.0.0.2, 8080, true",
    "127.0.0.1:0, 127.0.0.1, 0, true",
    "::1, [::1], 8080, true",
    "[::1], [::1], 8080, true",
    "[::1]:8443, [::1], 8443, true",
    "::ffff:127.0.0.1, 127.0.0.1, 8080, true",
    "0.0.0.0:443, 0.0.0.0, 443, false",
    ":443, 0.0.0.0, 443, false",
    "::, [0:0:0:0:0:0:0:0], 8080, false",
    "2001:DB8::1, [2001:db8:0:0:0:0:0:1], 8080, false"
  })
  void addressIsReadWithOrWithoutAPort(String text, String literal, int port, boolean loopback)
      throws IOException {
    ListenAddress address = ListenAddress.parse(text, 8080);
    assertThat(List.of(address.literal(), address.port(), address.isLoopback()))
        .containsExactly(literal, port, loopback);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "8443",
        "127.1",
        "https://localhost/",
        "localhost:",
        "localhost:65536",
        "[::1"
      })
  void whatIsNoAddressIsRefused(String text) {
    assertThatThrownBy(() -> ListenAddress.parse(text, 8080))
        .hasMessageContaining("--listen must be");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0", "::", ":80", "192.0.2.1", "[2001:db8::1]:80"})
  void otherAddressThanLoopbackNeedsTlsOrAProxy(String address) throws IOException {
    assertThatThrownBy(() -> plain(address, false, NONE))
        .hasMessageContainingAll("--tls", "--behind-proxy");
    assertThat(url(plain(address, true, at("https://cards.example.org")), 80))
        .hasToString("https://cards.example.org/");
  }

  @Test
  void proxyIsWarnedOfWithoutAPublicAddressAndRefusedWithAPlainOne() throws IOException {
    Reach unnamed = plain("127.0.0.1", true, NONE);
    assertThat(unnamed.cautions(url(unnamed, 80)))
        .singleElement()
        .asString()
        .contains("Set CARDSEAL_PUBLIC_URL", "http://127.0.0.1:80/");
    assertThatThrownBy(() -> plain("127.0.0.1", true, at("http://cards.example.org/")))
        .hasMessageContaining("must start with https://");
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, http://127.0.0.1:81/",
    "LocalHost, http://localhost:81/",
    "::1, http://[::1]:81/"
  })
  void plainLoopbackIsItsOwnPublicAddress(String address, String expected) throws IOException {
    assertThat(url(plain(address, false, NONE), 81)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "0.0.0.0, Cards.Example.org b.example.org, 443, https://cards.example.org/",
    "0.0.0.0, *.example.org example.org, 8443, https://example.org:8443/",
    "0.0.0.0, localhost 127.0.0.1 cards.example.org, 443, https://cards.example.org/",
    "0.0.0.0, localhost 192.0.2.1, 443, https://192.0.2.1/",
    "0.0.0.0, 2001:db8::1, 443, https://[2001:db8:0:0:0:0:0:1]/",
    "192.0.2.1, 192.0.2.1 cards.example.org, 443, https://cards.example.org/",
    "127.0.0.1, 127.0.0.1 localhost, 8443, https://localhost:8443/"
  })
  void publicAddressIsTheCertificatesBestName(
      String address, String hosts, int port, String expected) throws IOException {
    assertThat(url(tls(ListenAddress.parse(address, port), NONE, hosts.split(" ", -1)), port))
        .hasToString(expected);
  }

  @Test
  void formerHostIsKeptWhileTheCertificateHasIt() throws IOException {
    Reach reach = tls(ListenAddress.parse(":443", 0), NONE, "a.example.org", "cards.example.org");
    assertThat(reach.publicUrl(443, Optional.of("https://cards.example.org/")))
        .hasToString("https://cards.example.org/");
    assertThat(reach.publicUrl(443, Optional.of("https://gone.example.org/")))
        .hasToString("https://a.example.org/");
  }

  @Test
  void wildcardNeedsTheNameFromElsewhere() throws IOException {
    ListenAddress any = ListenAddress.parse(":443", 0);
    assertThatThrownBy(() -> tls(any, NONE, "*.example.org"))
        .hasMessageContainingAll("*.example.org", "CARDSEAL_PUBLIC_URL");
    assertThat(url(tls(any, at("https://cards.example.org/"), "*.example.org"), 443))
        .hasToString("https://cards.example.org/");
    ListenAddress named = new ListenAddress("cards.example.org", any.address(), 443);
    assertThat(url(tls(named, NONE, "*.example.org"), 443))
        .hasToString("https://cards.example.org/");
  }

  @Test
  void certificateForAnotherNameIsRefusedUnlessOnlyAProxySeesIt() throws IOException {
    Settings settings = at("https://cards.example.org/");
    ListenAddress address = ListenAddress.loopback(0);
    assertThatThrownBy(() -> tls(address, settings, "inner.example.org"))
        .hasMessage(
            "the TLS certificate is for inner.example.org, but the public address is at cards.example.org");
    TlsSpecimen inner = TlsSpecimen.of("inner.example.org");
    assertThat(url(Reach.of(address, source(inner), true, settings, Instant.now()), 0))
        .hasToString("https://cards.example.org/");
  }

  @Test
  void certificateServesFromItsFirstInstantThroughItsLast() throws IOException {
    Instant begins = Instant.parse("2030-01-01T00:00:00Z");
    Instant ends = Instant.parse("2030-04-01T00:00:00Z");
    TlsIdentity.Source source = source(TlsSpecimen.from(begins, "localhost"));
    ListenAddress address = ListenAddress.loopback(0);
    assertThat(Reach.of(address, source, false, NONE, begins).tls()).isPresent();
    assertThat(Reach.of(address, source, false, NONE, ends).tls()).isPresent();
    assertThatThrownBy(() -> Reach.of(address, source, false, NONE, ends.plusSeconds(1)))
        .hasMessageContaining("expired at " + ends);
    assertThatThrownBy(() -> Reach.of(address, source, false, NONE, begins.minusSeconds(1)))
        .hasMessageContaining("not valid until " + begins);
  }

  @Test
  void operatorIsToldOfWhatStartsButWillDisappoint() throws IOException {
    ListenAddress any = ListenAddress.parse(":443", 0);
    ListenAddress ownName = new ListenAddress("desk", InetAddress.getByName("127.0.1.1"), 443);
    assertThat(cautions(tls(any, NONE, "cards.example.org"))).isEmpty();
    assertThat(cautions(tls(any, NONE))).contains("no subject alternative name");
    assertThat(cautions(tls(any, NONE, "192.0.2.1"))).contains("Passkeys need a host name");
    assertThat(cautions(tls(ownName, NONE, "desk"))).contains("desk stands for 127.0.1.1");
    assertThat(cautions(plain(":80", true, at("https://cards.example.org/"))))
        .contains("nothing but the proxy");
  }

  private static Reach plain(String address, boolean behindProxy, Settings settings)
      throws IOException {
    return Reach.of(ListenAddress.parse(address, 0), null, behindProxy, settings, Instant.now());
  }

  private static Reach tls(ListenAddress address, Settings settings, String... hosts)
      throws IOException {
    return Reach.of(address, source(TlsSpecimen.of(hosts)), false, settings, Instant.now());
  }

  private static TlsIdentity.Source source(TlsSpecimen specimen) {
    return () -> new TlsIdentity(specimen.key(), List.of(specimen.certificate()));
  }

  private static Settings at(String publicUrl) {
    return new Settings(Map.of("CARDSEAL_PUBLIC_URL", publicUrl));
  }

  private static URI url(Reach reach, int port) throws IOException {
    return reach.publicUrl(port, Optional.empty());
  }

  private static String cautions(Reach reach) throws IOException {
    return String.join("\n", reach.cautions(url(reach, 443)));
  }
}
