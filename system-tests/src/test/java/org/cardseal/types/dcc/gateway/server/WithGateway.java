package org.cardseal.types.dcc.gateway.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Key;
import org.cardseal.types.dcc.gateway.client.GatewayClient;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A gateway at which Hungary and Slovakia are enrolled. */
abstract class WithGateway {
  static final String BATCHES = "/revocation-list";
  static final String SIGNERS = "/signerCertificate";

  final TestCountry hungary = TestCountry.of("HU");
  final TestCountry slovakia = TestCountry.of("SK");

  @TempDir Path scratch;
  TestAuthority host;
  TestGateway gateway;
  GatewayClient hu;
  GatewayClient sk;

  @BeforeEach
  final void start() throws IOException {
    host =
        new TestAuthority(
            scratch, Authority.of("Specimen Gateway", "BE", "SPECIMEN-0002"), Map.of());
    gateway = new TestGateway(host);
    hu = gateway.enrol(hungary);
    sk = gateway.enrol(slovakia);
  }

  @AfterEach
  final void stop() throws IOException {
    gateway.close();
    host.close();
  }

  /** Uploads a batch as Hungary, and returns its identifier. */
  final String upload(ObjectNode batch) throws IOException {
    return hu.post(BATCHES, hungary.sign(batch)).expecting(201).etag();
  }

  /** The index's first page, once the present second is over. */
  final List<IndexPage.Line> index() throws IOException {
    host.clock.advance(Duration.ofSeconds(1));
    return sk.index(IndexPage.BEGINNING).batches();
  }

  final JsonNode json(String path) throws IOException {
    return Json.parse(sk.get(path).expecting(200).body());
  }

  final List<String> objects() {
    return host.backend.objects().list("gateway/batches/");
  }

  /** How many of Hungary's entries the gateway holds. */
  final long claimedEntries() {
    return IntStream.range(0, 16)
        .mapToLong(
            shard ->
                host.backend.records().stream(Key.shard("gateway-entries#HU", shard), "").count())
        .sum();
  }
}
