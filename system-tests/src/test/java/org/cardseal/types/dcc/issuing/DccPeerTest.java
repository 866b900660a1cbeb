package org.cardseal.types.dcc.issuing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import com.upokecenter.cbor.CBORObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SignatureException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Pem;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.Peer;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.testing.TestData;
import org.cardseal.trust.Certificates;
import org.cardseal.types.dcc.csca.Applicant;
import org.cardseal.types.dcc.csca.Csca;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import se.digg.dgc.payload.v1.DigitalCovidCertificate;
import se.digg.dgc.service.impl.DefaultDGCDecoder;
import se.digg.dgc.service.impl.DefaultDGCEncoder;
import se.digg.dgc.signatures.cose.SignatureAlgorithm;
import se.digg.dgc.signatures.impl.DefaultDGCSigner;
import se.digg.dgc.uvci.UVCIChecksumCalculator;

/** Against the Swedish library {@code dgc-create-validate} both ways, and the official schema. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DccPeerTest {
  @AutoClose private TestAuthority authority;
  private Bytes dsc;

  @BeforeAll
  void start(@TempDir Path scratch) throws IOException {
    authority = new TestAuthority(scratch);
    dsc = authority.services.dcc().demoSigner().install().chain().get(0);
    ObjectNode devices = Dccs.valueSet(CodeSystem.DEVICE, LocalDate.of(2022, 1, 1), "1232");
    authority.api.post("/v1/value-sets", devices).orThrow();
  }

  Stream<ObjectNode> requests() {
    Clock clock = authority.clock;
    ObjectNode greek = Dccs.vaccination(clock).put("dob", "1980-02");
    greek.putObject("nam").put("fn", "Δείγμα").put("gn", "Образец");
    ObjectNode oneName = Dccs.recovery(clock).put("dob", "");
    oneName.putObject("nam").put("gn", "Specimen");
    ObjectNode shortOffset = Dccs.test(clock);
    Dccs.entry(shortOffset).put("sc", "2021-08-20T12:03:00+02").put("nm", "Maker, Kit");
    return Stream.of(
        Dccs.vaccination(clock),
        Dccs.test(clock),
        Dccs.antigenTest(clock, "1232"),
        Dccs.recovery(clock),
        greek,
        oneName,
        shortOffset);
  }

  @ParameterizedTest
  @MethodSource("requests")
  void peerVerifiesWhatWeIssue(ObjectNode request) throws Exception {
    JsonNode issued = authority.api.post("/v1/cards", request).orThrow().json();
    Bytes code = TestAuthority.code(issued);

    DigitalCovidCertificate read = Peer.decoder(dsc).decode(Peer.text(code));

    assertThat(read.getNam().getGn()).isEqualTo(request.at("/nam/gn").asText());
    assertThat(read.toJSONString()).contains(issued.get("serial").asText());
    assertThat(UVCIChecksumCalculator.validateChecksum(issued.get("serial").asText())).isTrue();
  }

  @Test
  void peerRefusesOurCodeUnderAnotherCertificate() throws Exception {
    Bytes code = authority.issue(Dccs.vaccination(authority.clock));
    DefaultDGCDecoder decoder = Peer.decoder(certify(pair("EC", 256)));

    assertThatThrownBy(() -> decoder.decode(Peer.text(code)))
        .isInstanceOf(SignatureException.class);
  }

  @ParameterizedTest
  @MethodSource("requests")
  void whatWeIssuePassesTheOfficialSchema(ObjectNode request) throws Exception {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(
                Files.readString(TestData.external("public/dcc-schema/DCC.combined-schema.json")));
    byte[] signed = Peer.decoder(dsc).decodeToBytes(Peer.text(authority.issue(request)));
    ObjectNode json =
        (ObjectNode) Json.parse(Bytes.of(CBORObject.DecodeFromBytes(signed).ToJSONBytes()));

    assertThat(
            schema.validate(
                json, run -> run.executionConfig(config -> config.formatAssertionsEnabled(true))))
        .isEmpty();
    assertThat(schema.validate(json.put("dob", "1880"))).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({"EC, 256, ES256, false", "EC, 256, ES256, true", "RSA, 2048, PS256, false"})
  void weVerifyWhatThePeerIssues(
      String type, int bits, SignatureAlgorithm algorithm, boolean cwtTag) throws Exception {
    KeyPair pair = pair(type, bits);
    Bytes certificate = certify(pair);
    DefaultDGCSigner signer = new DefaultDGCSigner(pair.getPrivate(), Peer.x509(certificate));
    signer.setAlgorithmIdentifier(algorithm);
    signer.setIncludeCwtTag(cwtTag);
    signer.setSecurityProvider(new BouncyCastleProvider());
    Verifier verifier =
        Verifier.create(Certificates.trusting(Pem.write(List.of(certificate), Pem.CERTIFICATE)));

    for (ObjectNode content :
        List.of(
            Dccs.vaccination(authority.clock),
            Dccs.test(authority.clock),
            Dccs.recovery(authority.clock))) {
      content.put("ver", "1.3.0").remove("type");
      content.withObject("nam").put("fnt", "MINTA<PELDA").put("gnt", "SPECIMEN");
      Dccs.entry(content).put("is", "Specimen Peer").put("ci", "URN:UVCI:01:SE:SPECIMEN");
      DigitalCovidCertificate theirs =
          DigitalCovidCertificate.getJSONMapper()
              .treeToValue(content, DigitalCovidCertificate.class);
      String text = new DefaultDGCEncoder(signer).encode(theirs, Instant.now().plusSeconds(3600));

      Verdict verdict =
          verifier.verify(text.getBytes(US_ASCII), OffsetDateTime.now(authority.clock));

      assertThat(verdict.status()).isEqualTo(Status.VALID);
      assertThat(verdict.warnings()).isEmpty();
      ObjectNode claims = Json.tree(verdict.claims()).retain("ver", "nam", "dob", "v", "t", "r");
      assertThat(Json.parse(Bytes.utf8(claims.toString()))).isEqualTo(content);
    }
  }

  private static KeyPair pair(String type, int bits) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(type);
    generator.initialize(bits);
    return generator.generateKeyPair();
  }

  private static Bytes certify(KeyPair pair) throws IOException {
    Csca.Term term = new Csca.Term(Instant.now(), 1);
    Applicant applicant =
        new Applicant(
            "Specimen Peer", "SE", SubjectPublicKeyInfo.getInstance(pair.getPublic().getEncoded()));
    return Bytes.of(
        Csca.create("Specimen Peer", "SE", term, Randomness.secure())
            .certify(applicant, Set.of(), null, term, Randomness.secure())
            .getEncoded());
  }
}
