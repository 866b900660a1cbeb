package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsExchange;
import java.net.URI;
import java.security.KeyStore;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.cardseal.fixture.Loopback;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.junit.jupiter.api.Test;

class GatewayClientTest {
  private final HeldKey server =
      HeldKey.generate(SelfSigned.LOCAL_TLS_SERVER, "Specimen", "BE", Instant.now());
  private final HeldKey country =
      HeldKey.generate(SelfSigned.TLS_CLIENT, "Specimen", "HU", Instant.now());

  @Test
  void manyRequestsUnderAClientCertificateShareOneConnection() throws Exception {
    List<String> callers = new CopyOnWriteArrayList<>();
    try (Loopback gateway =
            Loopback.mutualTls(
                serverTls(),
                exchange -> {
                  callers.add(
                      ((HttpsExchange) exchange).getSSLSession().getPeerPrincipal()
                          + " "
                          + exchange.getRemoteAddress());
                  Loopback.json(exchange, 200, "[]");
                });
        GatewayClient client =
            new GatewayClient(
                URI.create("https://" + gateway.host() + "/"), country, server.chain())) {
      for (int i = 0; i < 5; i++) {
        client.get("/trustList").expecting(200);
      }
    }
    assertThat(callers)
        .hasSize(5)
        .containsOnly(callers.get(0))
        .allMatch(caller -> caller.contains("C=HU"));
  }

  private SSLContext serverTls() throws Exception {
    KeyStore enrolled = KeyStore.getInstance("JKS");
    enrolled.load(null, null);
    enrolled.setCertificateEntry("country", country.certificate().jca());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(enrolled);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(server.keyManagers(), trust.getTrustManagers(), null);
    return tls;
  }
}
