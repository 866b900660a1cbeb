package org.cardseal.publishing.list;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TypeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JwksTest {
  @TempDir Path scratch;

  @Test
  void setVerifiesUnderTheAnchorAndGivesEachSignersKey() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Keys keys = authority.backend.keys();
      Bytes rsa =
          new TestProvider("Specimen", authority.clock)
              .certify(
                  new X500Name("O=RSA"),
                  keys.publicKey(keys.create(Keys.Purpose.SEAL, Keys.Kind.RSA_3072)),
                  order -> {});
      authority
          .backend
          .records()
          .commit(
              new Write.Put(
                  Directory.item(
                      new ListedSigner(
                          rsa, List.of(new TypeId("dcc")), new ScopeId("other"), null, false))));
      TrustList list = authority.publish();
      String[] parts = authority.api.get("/trust/jwks.jws").orThrow().text().split("\\.", -1);

      Signature verifier = Signature.getInstance("SHA256withECDSAinP1363Format");
      byte[] anchor =
          Pem.read(Files.readString(authority.anchorFile()), Pem.PUBLIC_KEY).get(0).toArray();
      verifier.initVerify(
          KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(anchor)));
      verifier.update((parts[0] + "." + parts[1]).getBytes(US_ASCII));
      assertThat(verifier.verify(decode(parts[2]).toArray())).isTrue();
      assertThat(Json.parse(decode(parts[0])).get("alg").asText()).isEqualTo("ES256");

      JsonNode set = Json.parse(decode(parts[1]));
      assertThat(set.get("exp").asLong()).isEqualTo(list.nextUpdate());
      assertThat(set.findValuesAsText("kid"))
          .map(JwksTest::decode)
          .isEqualTo(list.signers().stream().map(Signer::thumbprint).toList());
      for (JsonNode jwk : set.get("keys")) {
        Object key =
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(jwk.at("/x5c/0").binaryValue()))
                .getPublicKey();
        if (key instanceof ECPublicKey ec) {
          assertThat(numbers(jwk, "x", "y"))
              .containsExactly(ec.getW().getAffineX(), ec.getW().getAffineY());
        } else {
          assertThat(numbers(jwk, "n", "e"))
              .containsExactly(
                  ((RSAPublicKey) key).getModulus(), ((RSAPublicKey) key).getPublicExponent());
        }
      }
    }
  }

  private static Stream<BigInteger> numbers(JsonNode jwk, String... names) {
    return Stream.of(names)
        .map(name -> new BigInteger(1, decode(jwk.get(name).asText()).toArray()));
  }

  private static Bytes decode(String text) {
    return Bytes.of(Base64.getUrlDecoder().decode(text));
  }
}
