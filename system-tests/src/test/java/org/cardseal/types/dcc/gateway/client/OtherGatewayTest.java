package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.publishing.list.Directory;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.protocol.TrustItem;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.TestCountry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our back end against a gateway that has the reference's habits, and that may be dishonest. */
class OtherGatewayTest {
  private static final int PAGE = 3;

  private final HeldKey anchor =
      HeldKey.generate(SelfSigned.ANCHOR, "Specimen", "BE", Instant.now());
  private final TestCountry austria = TestCountry.of("AT");
  private final TestCountry poland = TestCountry.of("PL");
  private final List<TrustItem> trust = new CopyOnWriteArrayList<>();
  private final List<IndexPage.Line> index = new CopyOnWriteArrayList<>();
  private final Map<String, Bytes> batches = new ConcurrentHashMap<>();
  private final Instant start = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.MILLIS);

  private TestAuthority us;
  private HttpsServer server;

  @BeforeEach
  void join(@TempDir Path scratch) throws Exception {
    HeldKey key = HeldKey.generate(SelfSigned.LOCAL_TLS_SERVER, "Specimen", "BE", Instant.now());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(key.keyManagers(), null, null);
    server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.createContext("/", this::answer);
    server.start();

    us =
        new TestAuthority(
            scratch, Authority.of("Specimen SK", "SK", "SPECIMEN-0003"), FileHost.ALLOWED);
    Union.succeeds(us.command("gateway", "apply", "--out", scratch));
    list(CertificateType.UPLOAD, Union.certificate(us, "upload"), anchor);
    for (TestCountry country : List.of(austria, poland)) {
      list(CertificateType.UPLOAD, country.upload().certificate(), anchor);
      list(CertificateType.CSCA, country.cscaCertificate(), anchor);
    }
    Union.succeeds(
        us.command(
            "gateway",
            "join",
            "https://127.0.0.1:" + server.getAddress().getPort(),
            "--anchor",
            Union.write(scratch.resolve("anchor.pem"), anchor.certificate()),
            "--server-certificate",
            Union.write(scratch.resolve("server.pem"), key.certificate())));
  }

  @AfterEach
  void stop() throws IOException {
    server.stop(0);
    us.close();
  }

  @Test
  void dscIsTrustedOnlyIfAnchorUploadSignatureCscaAndCountryAllHold() throws IOException {
    DccCertificate sound = austria.newDsc();
    list(CertificateType.DSC, sound, austria.upload());

    TestCountry intruder = TestCountry.of("AT");
    list(CertificateType.UPLOAD, intruder.upload().certificate(), intruder.tls());
    list(
        CertificateType.CSCA,
        intruder.cscaCertificate(),
        new HeldKey(intruder.tls().key(), anchor.chain()));
    list(CertificateType.DSC, austria.newDsc(), intruder.upload());
    list(CertificateType.DSC, intruder.newDsc(), austria.upload());
    list(CertificateType.DSC, austria.newDsc(), poland.upload());
    list(
        CertificateType.DSC,
        austria.newDsc(),
        new HeldKey(poland.upload().key(), austria.upload().chain()));
    list(CertificateType.DSC, austrianDsc(poland), austria.upload());

    assertThat(us.command("gateway", "sync").err().lines()).hasSize(5);
    assertThat(new Directory(us.backend.records()).signers())
        .extracting(ListedSigner::certificate)
        .containsExactly(sound.der());
  }

  @Test
  void batchIsTakenInOnlyUnderItsOwnCountrysUploadKey() {
    HeldKey forged = new HeldKey(poland.upload().key(), austria.upload().chain());
    add(start, "AT", austria.sign(austria.batch(0, 1)));
    add(start.plusSeconds(1), "AT", poland.sign(austria.batch(1, 1)));
    add(start.plusSeconds(2), "AT", poland.sign(poland.batch(2, 1)));
    add(start.plusSeconds(3), "AT", forged.sign(Bytes.utf8(austria.batch(3, 1).toString())));
    assertThat(us.command("gateway", "sync").err().lines()).hasSize(3);
    assertThat(revoked("AT")).containsExactly(TestCountry.entry(0));
    assertThat(revoked("PL")).isEmpty();
  }

  @Test
  void batchWithAnAbsentOrOddKidStillRevokes() {
    add(start, "AT", austria.sign(austria.batch(0, 1).without("kid")));
    add(start.plusSeconds(1), "AT", austria.sign(austria.batch(1, 1).put("kid", "23S-33f_abc=")));
    Union.succeeds(us.command("gateway", "sync"));
    assertThat(revoked("AT")).containsExactlyInAnyOrder(TestCountry.entry(0), TestCountry.entry(1));
  }

  @Test
  void equalDatesAcrossAPagesEdgeAndALateCommitAreAllSeen() {
    int[] millis = {100, 200, 300, 300, 400, 500, 500};
    for (int i = 0; i < millis.length; i++) {
      add(start.plusMillis(millis[i]), "AT", austria.sign(austria.batch(i, 1)));
    }
    Union.succeeds(us.command("gateway", "sync"));
    assertThat(revoked("AT")).hasSize(7);

    add(start.minusSeconds(5), "AT", austria.sign(austria.batch(7, 1)));
    Union.succeeds(us.command("gateway", "sync"));
    assertThat(revoked("AT")).hasSize(8);
  }

  @Test
  void lineThatAWrongClockDatedAheadHidesNoLaterBatch() {
    add(start.plus(Duration.ofDays(400)), "AT", austria.sign(austria.batch(0, 1)));
    Union.succeeds(us.command("gateway", "sync"));
    add(start, "AT", austria.sign(austria.batch(1, 1)));
    Union.succeeds(us.command("gateway", "sync"));
    assertThat(revoked("AT")).containsExactlyInAnyOrder(TestCountry.entry(0), TestCountry.entry(1));
  }

  @Test
  void entryInTwoBatchesStaysRevokedWhenOneIsDeleted() throws IOException {
    list(CertificateType.DSC, austria.newDsc(), austria.upload());
    add(start, "AT", austria.sign(austria.batch(0, 2)));
    add(start.plusSeconds(1), "AT", austria.sign(austria.batch(1, 2)));
    Union.succeeds(us.command("gateway", "sync"));
    us.publish();

    index.add(new IndexPage.Line(index.remove(0).batchId(), "AT", start.plusSeconds(2), true));
    Union.succeeds(us.command("gateway", "sync"));
    us.publish();
    assertThat(
            us
                .services
                .publication()
                .orElseThrow()
                .revoked(us.backend.site(), new ScopeId("dcc-AT"))
                .stream())
        .containsExactlyInAnyOrder(TestCountry.entry(1), TestCountry.entry(2));
  }

  @Test
  void dscThatItsCscasCrlListsIsDroppedAndACrlThatCannotBeHadDropsNone() throws Exception {
    try (FileHost web = new FileHost()) {
      DccCertificate kept = austria.newDsc(URI.create(web.url("csca.crl")));
      DccCertificate revoked = austria.newDsc(URI.create(web.url("csca.crl")));
      Stream.of(kept, revoked).forEach(dsc -> list(CertificateType.DSC, dsc, austria.upload()));
      us.services.dcc().sync().refreshCrls();
      assertThat(Union.succeeds(us.command("gateway", "sync")).out()).contains("AT: DSCs 2");

      Set<BigInteger> serials = Set.of(revoked.jca().getSerialNumber());
      web.put(
          "csca.crl",
          Bytes.of(
              austria
                  .csca()
                  .revocationList(null, serials, Instant.now(), Duration.ofDays(9))
                  .getEncoded()));
      us.services.dcc().sync().refreshCrls();
      assertThat(us.command("gateway", "sync").err()).contains(revoked.kid(), "CRL");
      assertThat(new Directory(us.backend.records()).signers())
          .extracting(ListedSigner::certificate)
          .containsExactly(kept.der());
    }
  }

  @Test
  void dscWhoseCrlAddressIsUnreadableCostsNoOtherItsPlace() throws IOException {
    Extension unreadable =
        Extension.create(Extension.cRLDistributionPoints, false, DERNull.INSTANCE);
    DccCertificate sound = poland.newDsc(/* crl= */ null);
    list(CertificateType.DSC, austrianDsc(austria, unreadable), austria.upload());
    list(CertificateType.DSC, sound, poland.upload());

    us.services.dcc().sync().refreshCrls();

    assertThat(us.command("gateway", "sync").out()).contains("AT: DSCs 1", "PL: DSCs 1");
  }

  /** A DSC that names Austria, and that the CSCA of {@code issuer} signed. */
  private DccCertificate austrianDsc(TestCountry issuer, Extension... extensions)
      throws IOException {
    var template = new X509CertificateHolder(austria.newDsc().der().toArray());
    var builder =
        new X509v3CertificateBuilder(
            issuer.csca().certificate().getSubject(),
            BigInteger.ONE,
            template.getNotBefore(),
            template.getNotAfter(),
            template.getSubject(),
            template.getSubjectPublicKeyInfo());
    for (Extension extension : extensions) {
      builder.addExtension(extension);
    }
    try {
      return DccCertificate.of(
          Bytes.of(
              builder
                  .build(new JcaContentSignerBuilder("SHA256withECDSA").build(issuer.csca().key()))
                  .getEncoded()));
    } catch (OperatorCreationException e) {
      throw new IOException(e);
    }
  }

  private List<Bytes> revoked(String country) {
    return us.services
        .batchIndex()
        .since(new ScopeId("dcc-" + country), 0)
        .flatMap(entry -> entry.batch().entrySet().stream())
        .toList();
  }

  private void list(CertificateType type, DccCertificate certificate, HeldKey signer) {
    trust.add(
        TrustItem.of(type, certificate, start, signer.sign(certificate.der()).withoutContent()));
  }

  private void add(Instant date, String country, Cms batch) {
    String id = UUID.randomUUID().toString();
    batches.put(id, Bytes.utf8(Wire.base64(batch.encoded())));
    index.add(new IndexPage.Line(id, country, date, false));
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String last = path.substring(path.lastIndexOf('/') + 1);
    Object json =
        trust.stream().filter(item -> item.certificateType().name().equals(last)).toList();
    if (path.equals("/revocation-list")) {
      Instant since = Instant.parse(exchange.getRequestHeaders().getFirst("If-Modified-Since"));
      List<IndexPage.Line> newer =
          index.stream()
              .filter(line -> line.date().isAfter(since))
              .sorted(Comparator.comparing(IndexPage.Line::date))
              .toList();
      json = new IndexPage(newer.size() > PAGE, newer.stream().limit(PAGE).toList());
    }
    byte[] body = batches.getOrDefault(last, Bytes.utf8(Json.text(json))).toArray();
    try (exchange) {
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
