package org.cardseal.types.dcc.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.crypto.Pem;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.junit.jupiter.api.Test;

class EnrolmentTest extends WithGateway {
  private final TestCountry austria = TestCountry.of("AT");

  @Test
  void trustStoreFollowsEachEnrolmentAndRemoval() throws IOException {
    assertThat(trustStore()).containsExactly(der(hungary), der(slovakia));
    gateway.enrol(austria);
    gateway.remove("HU");
    assertThat(trustStore()).containsExactly(der(austria), der(slovakia));
    gateway.remove("SK/certificates/" + slovakia.tls().certificate().thumbprint());
    assertThat(trustStore()).containsExactly(der(austria));
  }

  @Test
  void repeatingAnEnrolmentMendsTheTrustStoreAndAddsNothing() throws IOException {
    host.backend.objects().delete(Enrolling.TRUST_STORE);
    gateway.enrol(hungary);
    assertThat(trustStore()).hasSize(2);
    assertThat(json("/trustList")).hasSize(6);
  }

  @Test
  void enrolmentWithOneBadCertificateAddsNone() throws IOException {
    Enrolment.Entry tls =
        gateway.signed(CertificateType.AUTHENTICATION, austria.tls().certificate());
    DccCertificate upload = austria.upload().certificate();
    HeldKey old =
        HeldKey.generate(
            SelfSigned.UPLOAD, "Specimen", "AT", Instant.now().minus(Duration.ofDays(800)));
    Map<String, Enrolment.Entry> cases =
        Map.of(
            "CARDSEAL_GATEWAY_ANCHOR",
                Enrolment.Entry.signed(CertificateType.UPLOAD, List.of(upload), austria.tls()),
            "signature does not hold",
                new Enrolment.Entry(
                    CertificateType.UPLOAD, upload.der(), tls.signature(), List.of()),
            "one C, AT", gateway.signed(CertificateType.UPLOAD, hungary.upload().certificate()),
            "expired", gateway.signed(CertificateType.UPLOAD, old.certificate()),
            "path length 0", gateway.signed(CertificateType.CSCA, upload),
            "clientAuth", gateway.signed(CertificateType.AUTHENTICATION, upload),
            "key of their own", gateway.signed(CertificateType.UPLOAD, austria.tls().certificate()),
            "type must be", gateway.signed(CertificateType.DSC, austria.newDsc()),
            "issuers",
                Enrolment.Entry.signed(
                    CertificateType.UPLOAD,
                    List.of(upload, austria.cscaCertificate()),
                    gateway.anchor));
    for (Map.Entry<String, Enrolment.Entry> bad : cases.entrySet()) {
      Reply reply = gateway.add("AT", tls, bad.getValue());
      assertThat(reply.status()).isEqualTo(400);
      assertThat(reply.problem()).contains(bad.getKey());
    }
    assertThat(json("/countrylist")).hasToString("[\"HU\",\"SK\"]");
  }

  @Test
  void newCountryHasNoRoleUntilTheCommandGivesIt() throws IOException {
    gateway
        .add("AT", gateway.signed(CertificateType.AUTHENTICATION, austria.tls().certificate()))
        .orThrow();
    assertThat(gateway.command("gateway", "countries").out())
        .contains("AT: no roles", austria.tls().certificate().thumbprint());
    assertThat(gateway.command("gateway", "roles", "at", "RevocationDeleter", "reader").out())
        .startsWith("AT: RevocationListReader, RevocationDeleter");
    assertThat(gateway.command("gateway", "roles", "AT", "writer").err())
        .contains("\"writer\" is not");
    assertThat(gateway.command("gateway", "roles", "AT", "none").out()).startsWith("AT: no roles");
    assertThat(gateway.command("gateway", "roles", "PL", "reader").err()).contains("not enrolled");
    assertThat(gateway.command("gateway", "remove", "AT").exitCode()).isZero();
    assertThat(gateway.command("gateway", "countries").out()).doesNotContain("AT:");
    assertThat(gateway.admin.get("/v1/audit").json().findValuesAsText("action"))
        .contains("gateway.enrolled", "gateway.roles-set", "gateway.removed");
  }

  private List<Bytes> trustStore() {
    return Pem.read(
        new String(
            host.backend.objects().read(Enrolling.TRUST_STORE).orElseThrow().toArray(), UTF_8),
        Pem.CERTIFICATE);
  }

  private static Bytes der(TestCountry country) {
    return country.tls().certificate().der();
  }
}
