package org.cardseal.types.dcc.verifierapps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.Directory;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.TestCountry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierAppsTest {
  private static final String UPDATE = "signercertificateUpdate";
  private static final String STATUS = "signercertificateStatus";

  private final HttpClient http = HttpClient.newHttpClient();
  private final Map<String, String> app = new HashMap<>();
  private String token;
  @AutoClose private TestAuthority authority;
  private DccCertificate own;
  private DccCertificate foreign;

  @BeforeEach
  void start(@TempDir Path scratch) throws IOException {
    authority = new TestAuthority(scratch);
    own = DccCertificate.of(authority.services.dcc().demoSigner().install().chain().get(0));
    foreign = TestCountry.of("AT").newDsc();
    change(new Write.Put(item(foreign)));
  }

  @Test
  void appGetsEveryDscAndNoCardSealDropsARemovedOneAndGetsItAgain() throws Exception {
    assertThat(refresh())
        .isEqualTo(
            Map.of(own.kid(), Wire.base64(own.der()), foreign.kid(), Wire.base64(foreign.der())));
    change(new Write.Delete(item(foreign)));
    assertThat(refresh()).containsOnlyKeys(own.kid());
    change(new Write.Put(item(foreign)));
    assertThat(refresh()).containsOnlyKeys(own.kid(), foreign.kid());
  }

  @Test
  void newAppSkipsRemovedRowsAmongMoreThanOneTransactionHolds() throws Exception {
    TestCountry poland = TestCountry.of("PL");
    for (int i = 0; i < 120; i++) {
      authority.backend.records().commit(new Write.Put(item(poland.newDsc())));
    }
    change(new Write.Delete(item(foreign)));
    assertThat(refresh()).hasSize(121).doesNotContainKey(foreign.kid());
  }

  @Test
  void deltaAndLookUpNeverOfferARemovedDsc() throws Exception {
    String kids = Json.text(List.of(foreign.kid(), "unknown"));
    assertThat(
            json(request(UPDATE).POST(HttpRequest.BodyPublishers.ofString(kids)))
                .at("/AT/0/rawData")
                .asText())
        .isEqualTo(Wire.base64(foreign.der()));
    String before = authority.clock.instant().toString();
    authority.clock.advance(Duration.ofSeconds(5));
    change(new Write.Delete(item(foreign)));
    assertThat(json(request(STATUS + "/delta").header("If-Modified-Since", before)))
        .hasToString("{\"updated\":[],\"deleted\":[\"" + foreign.kid() + "\"]}");
    assertThat(json(request(UPDATE).POST(HttpRequest.BodyPublishers.ofString(kids)))).isEmpty();

    change(new Write.Put(item(foreign)));
    assertThat(json(request(STATUS + "/delta").header("If-Modified-Since", before)))
        .hasToString("{\"updated\":[\"" + foreign.kid() + "\"],\"deleted\":[]}");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, -400})
  void deltaTellsOfARemovalThoughTheClockWasWrong(int days) throws Exception {
    Duration error = Duration.ofDays(days);
    Instant right = authority.clock.instant();
    // An app may take its date from our replies, so the later of the two can come back.
    Instant asked = days > 0 ? right.plus(error) : right;
    authority.clock.advance(days > 0 ? Duration.ofSeconds(5) : error);
    change(new Write.Delete(item(foreign)));
    authority.clock.advance(days > 0 ? Duration.ZERO : error.negated());
    assertThat(
            json(request(STATUS + "/delta").header("If-Modified-Since", asked.toString()))
                .get("deleted"))
        .hasToString("[\"" + foreign.kid() + "\"]");
  }

  @Test
  void badHeadersAreRefusedAndAPageOnAnotherOriginMayReadTheGoodOnes() throws Exception {
    assertThat(send(request(UPDATE).header("X-RESUME-TOKEN", "first")).statusCode()).isEqualTo(400);
    assertThat(send(request(STATUS + "/delta").header("If-Modified-Since", "today")).statusCode())
        .isEqualTo(400);
    assertThat(send(request(UPDATE)).headers().firstValue("access-control-expose-headers"))
        .contains("x-kid, x-resume-token");
  }

  /** What the reference apps do. */
  private Map<String, String> refresh() throws Exception {
    while (true) {
      HttpResponse<String> reply =
          send(token == null ? request(UPDATE) : request(UPDATE).header("X-RESUME-TOKEN", token));
      if (reply.statusCode() == 204) {
        app.keySet().retainAll(json(request(STATUS)).valueStream().map(JsonNode::asText).toList());
        return app;
      }
      app.put(reply.headers().firstValue("X-KID").orElseThrow(), reply.body());
      token = reply.headers().firstValue("X-RESUME-TOKEN").orElseThrow();
    }
  }

  private void change(Write write) {
    assertThat(authority.backend.records().commit(write)).isTrue();
    authority.publish();
  }

  private static Item item(DccCertificate dsc) {
    return Directory.item(
        new ListedSigner(
            dsc.der(),
            List.of(new TypeId("dcc")),
            new ScopeId("dcc-" + dsc.country()),
            null,
            false));
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(authority.url() + path));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private JsonNode json(HttpRequest.Builder request) throws Exception {
    return Json.parse(Bytes.utf8(send(request).body()));
  }
}
