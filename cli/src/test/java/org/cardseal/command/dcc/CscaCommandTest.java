package org.cardseal.command.dcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertStore;
import java.security.cert.CertificateFactory;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Peer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The offline CSCA, judged by Annex IV and by the JDK's path validation. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CscaCommandTest {
  private static final String PASSWORD = "a specimen password";
  private static final String CRL_URL = "https://authority.example/csca.crl";
  private static final String SUBJECT = "C=HU,O=Specimen Authority,CN=Seal";

  private Path scratch;
  private Path folder;

  @BeforeAll
  void create(@TempDir Path scratch) {
    this.scratch = scratch;
    folder = scratch.resolve("csca");
    assertThat(create(folder, PASSWORD).exitCode()).isZero();
  }

  @Test
  void cscaFollowsItsTemplateAndItsKeyIsEncrypted() throws Exception {
    X509Certificate csca = certificates(folder.resolve("csca.pem")).get(0);

    assertThat(csca.getSubjectX500Principal().getName())
        .matches("CN=CSCA \\w{12},O=Specimen Ministry,C=HU");
    assertThat(csca.getBasicConstraints()).isZero();
    assertThat(csca.getKeyUsage()).startsWith(false, false, false, false, false, true, true);
    assertThat(days(csca)).isBetween(1460L, 1461L);
    assertThat(Files.readString(folder.resolve("csca-key.pem"))).startsWith("-----BEGIN ENCRYPTED");
  }

  @Test
  void dscFollowsItsTemplate() throws Exception {
    List<X509Certificate> chain = sign(Duration.ZERO, "--only", "test,recovery");
    X509Certificate dsc = chain.get(0);

    assertThat(dsc.getSubjectX500Principal().getName())
        .matches("CN=DSC \\w{12},O=Specimen Authority,C=HU");
    assertThat(dsc.getBasicConstraints()).isEqualTo(-1);
    assertThat(dsc.getKeyUsage()).startsWith(true, false, false, false, false, false, false);
    assertThat(dsc.getExtendedKeyUsage())
        .containsExactly("1.3.6.1.4.1.1847.2021.1.1", "1.3.6.1.4.1.1847.2021.1.3");
    assertThat(days(dsc)).isBetween(730L, 731L);
    assertThat(AuthorityKeyIdentifier.fromExtensions(extensions(dsc)).getKeyIdentifierOctets())
        .isEqualTo(
            SubjectKeyIdentifier.fromExtensions(extensions(chain.get(1))).getKeyIdentifier());
    assertThat(SubjectKeyIdentifier.fromExtensions(extensions(dsc))).isNotNull();
    assertThat(
            new String(dsc.getExtensionValue(Extension.cRLDistributionPoints.getId()), ISO_8859_1))
        .contains(CRL_URL);
  }

  @Test
  void dscNeverOutlivesItsCscaWhichSignsNothingOnceItHasExpired() throws Exception {
    List<X509Certificate> late = sign(Duration.ofDays(3 * 365));
    CommandRun tooLate =
        run(
            PASSWORD,
            Duration.ofDays(5 * 365),
            "sign",
            folder,
            request(SUBJECT, "EC", 256),
            "--out",
            fresh());

    assertThat(late.get(0).getNotAfter()).isEqualTo(late.get(1).getNotAfter());
    assertThat(tooLate.err()).contains("this CSCA is valid only from");
  }

  @Test
  void revokedDscFailsValidationAndStaysOnEveryLaterList() throws Exception {
    List<X509Certificate> chain = sign(Duration.ZERO);
    String serial = chain.get(0).getSerialNumber().toString(16);
    validate(chain);
    Extension before = listNumber();

    assertThat(run(PASSWORD, Duration.ZERO, "crl", folder, "--revoke", serial).exitCode()).isZero();
    assertThat(run(PASSWORD, Duration.ZERO, "crl", folder).exitCode()).isZero();

    assertThatThrownBy(() -> validate(chain))
        .isInstanceOf(CertPathValidatorException.class)
        .hasMessageContaining("revoked");
    assertThat(listNumber().getParsedValue())
        .hasToString("3")
        .isNotEqualTo(before.getParsedValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          C=SK,O=Specimen,CN=Seal | EC  | 256  | signs only for HU
          C=HU,CN=Seal            | EC  | 256  | Annex IV 5.3
          C=HU,O=Specimen,CN=Seal | EC  | 384  | Annex IV 5.1.1
          C=HU,O=Specimen,CN=Seal | RSA | 1024 | Annex IV 5.1.1
          """)
  void requestThatBreaksTheAnnexIsRefused(String subject, String type, int bits, String reason)
      throws Exception {
    Path out = fresh();

    CommandRun run =
        run(PASSWORD, Duration.ZERO, "sign", folder, request(subject, type, bits), "--out", out);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
    assertThat(out).doesNotExist();
  }

  @Test
  void mistakesAreExplainedAndLoseNothing() throws Exception {
    String key = Files.readString(folder.resolve("csca-key.pem"));
    byte[] changed =
        Pem.read(Files.readString(request(SUBJECT, "EC", 256)), "CERTIFICATE REQUEST")
            .get(0)
            .toArray();
    changed[changed.length - 1] ^= 1;

    assertThat(create(folder, PASSWORD).err()).contains("already holds a CSCA");
    assertThat(create(fresh(), "short").err()).contains("at least 12 characters");
    assertThat(run("another password", Duration.ZERO, "crl", folder).err())
        .contains("password is wrong");
    assertThat(run(PASSWORD, Duration.ZERO, "crl", folder, "--revoke", "1f").err())
        .contains("signed no DSC");
    assertThat(
            run(
                    PASSWORD,
                    Duration.ZERO,
                    "sign",
                    folder,
                    folder.resolve("csca.pem"),
                    "--out",
                    fresh())
                .err())
        .contains("not a PKCS#10");
    assertThat(
            run(
                    PASSWORD,
                    Duration.ZERO,
                    "sign",
                    folder,
                    Files.write(fresh(), changed),
                    "--out",
                    fresh())
                .err())
        .contains("not signed by its own key");
    assertThat(folder.resolve("csca-key.pem")).hasContent(key);
  }

  private List<X509Certificate> sign(Duration later, Object... options) throws Exception {
    Path out = fresh();
    Stream<Object> usual = Stream.of("sign", folder, request(SUBJECT, "EC", 256), "--out", out);
    CommandRun run = run(PASSWORD, later, Stream.concat(usual, Stream.of(options)).toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return certificates(out);
  }

  private void validate(List<X509Certificate> chain) throws Exception {
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    byte[] list = Files.readAllBytes(folder.resolve("csca.crl"));
    PKIXParameters parameters = new PKIXParameters(Set.of(new TrustAnchor(chain.get(1), null)));
    parameters.addCertStore(
        CertStore.getInstance(
            "Collection",
            new CollectionCertStoreParameters(
                factory.generateCRLs(new ByteArrayInputStream(list)))));
    CertPathValidator.getInstance("PKIX")
        .validate(factory.generateCertPath(chain.subList(0, 1)), parameters);
  }

  private Extension listNumber() throws IOException {
    return new X509CRLHolder(Files.readAllBytes(folder.resolve("csca.crl")))
        .getExtension(Extension.cRLNumber);
  }

  private Path request(String subject, String type, int bits) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(type);
    generator.initialize(bits);
    KeyPair pair = generator.generateKeyPair();
    String algorithm = type.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA";
    byte[] request =
        new JcaPKCS10CertificationRequestBuilder(new X500Name(subject), pair.getPublic())
            .build(new JcaContentSignerBuilder(algorithm).build(pair.getPrivate()))
            .getEncoded();
    return Files.writeString(fresh(), Pem.write(List.of(Bytes.of(request)), "CERTIFICATE REQUEST"));
  }

  private Path fresh() {
    return scratch.resolve(UUID.randomUUID().toString());
  }

  private CommandRun create(Path where, String password) {
    return run(
        password,
        Duration.ZERO,
        "create",
        where,
        "--name",
        "Specimen Ministry",
        "--country",
        "hu",
        "--crl-url",
        CRL_URL);
  }

  private CommandRun run(String password, Duration later, Object... arguments) {
    return CommandRun.of(
        Map.of("HOME", scratch.toString(), "CARDSEAL_CSCA_PASSWORD", password),
        Clock.offset(Clock.systemUTC(), later),
        Stream.concat(Stream.of("csca"), Stream.of(arguments)).toArray());
  }

  private static List<X509Certificate> certificates(Path file) throws Exception {
    List<X509Certificate> chain = new ArrayList<>();
    for (Bytes der : Pem.read(Files.readString(file), Pem.CERTIFICATE)) {
      chain.add(Peer.x509(der));
    }
    return chain;
  }

  private static Extensions extensions(X509Certificate certificate) throws Exception {
    return new X509CertificateHolder(certificate.getEncoded()).getExtensions();
  }

  private static long days(X509Certificate certificate) {
    return Duration.between(
            certificate.getNotBefore().toInstant(), certificate.getNotAfter().toInstant())
        .toDays();
  }
}
