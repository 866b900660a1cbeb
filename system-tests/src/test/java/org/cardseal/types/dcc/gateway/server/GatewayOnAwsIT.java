package org.cardseal.types.dcc.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.util.List;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.gateway.client.GatewayClient;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.junit.jupiter.api.Test;

class GatewayOnAwsIT {
  @Test
  void fullBatchHoldsItsEntriesUntilItIsDeleted() throws Exception {
    Backend backend = Emulator.newStack().founded(Clock.systemUTC());
    try (TestGateway gateway = new TestGateway(backend, EmulatedStack.ADMIN_TOKEN)) {
      TestCountry hungary = TestCountry.of("HU");
      GatewayClient hu = gateway.enrol(hungary);
      Cms full = hungary.sign(hungary.batch(0, 1000));
      Cms overlapping = hungary.sign(hungary.batch(999, 2));
      String id = hu.post("/revocation-list", full).expecting(201).etag();
      assertThat(hu.post("/revocation-list", full).etag()).isEqualTo(id);
      assertThat(Cms.read(hu.download(id).body()).encoded()).isEqualTo(full.encoded());
      assertThat(hu.post("/revocation-list", overlapping).status()).isEqualTo(400);

      hu.post("/revocation-list/delete", hungary.deletion(id)).expecting(204);
      assertThat(hu.download(id).status()).isEqualTo(410);
      assertThat(hu.post("/revocation-list", overlapping).status()).isEqualTo(201);
    }
  }

  @Test
  void pagingReaderSeesAll2500BatchesOfConcurrentUploaders() throws Exception {
    Backend backend = Emulator.newStack().founded(Clock.systemUTC());
    try (TestGateway gateway = new TestGateway(backend, EmulatedStack.ADMIN_TOKEN)) {
      ManyUploads.areAllSeen(gateway, List.of("CZ", "DE"));
    }
  }
}
