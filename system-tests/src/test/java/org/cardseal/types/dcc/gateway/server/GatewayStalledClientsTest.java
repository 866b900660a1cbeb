package org.cardseal.types.dcc.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.SocketFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.cardseal.fixture.RawClient;
import org.junit.jupiter.api.Test;

class GatewayStalledClientsTest extends WithGateway {
  @Test
  void fiftyStalledUploadsLeaveTheGatewayToOtherCountries() throws Exception {
    SocketFactory asHungary = sockets(hungary.tls().keyManagers());
    List<RawClient> stalled = new ArrayList<>();
    try {
      for (int i = 0; i < 50; i++) {
        stalled.add(new RawClient(gateway.url(), asHungary).begin("POST " + BATCHES, 1000));
      }
      try (RawClient client = new RawClient(gateway.url(), sockets(slovakia.tls().keyManagers()))) {
        assertThat(client.begin("GET /countrylist", 0).outcome()).isEqualTo("200");
      }
    } finally {
      for (RawClient client : stalled) {
        client.close();
      }
    }
  }

  @Test
  void strangerIsRefusedBeforeItsBodyIsSent() throws Exception {
    for (SocketFactory stranger :
        List.of(sockets(null), sockets(TestCountry.of("HU").tls().keyManagers()))) {
      try (RawClient client = new RawClient(gateway.url(), stranger)) {
        assertThat(client.begin("POST " + BATCHES, 1000).outcome()).isEqualTo("401");
      }
    }
  }

  private SocketFactory sockets(KeyManager[] keys) throws GeneralSecurityException, IOException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry(
        "gateway",
        CertificateFactory.getInstance("X.509")
            .generateCertificate(
                new ByteArrayInputStream(gateway.serverKey.certificate().der().toArray())));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys, trust.getTrustManagers(), null);
    return context.getSocketFactory();
  }
}
