package org.cardseal.tls;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cardseal.platform.ports.Settings;
import org.cardseal.server.TlsIdentity;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keys and certificates as OpenSSL writes them, and as people then put them together. */
class TlsFilesTest {
  private static final String SCRIPT =
      """
      set -e
      ca='-addext basicConstraints=critical,CA:true'
      p256='-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
      openssl req -x509 $p256 -keyout root.key -out root.pem -subj /CN=Root $ca
      openssl req -x509 $p256 -keyout ca.key -out ca.pem -subj /CN=CA $ca -CA root.pem -CAkey root.key
      certify() { openssl req -x509 -subj /CN=localhost -CA ca.pem -CAkey ca.key "$@"; }
      openssl ecparam -genkey -name secp384r1 -out ec-traditional.key
      openssl genrsa -traditional -out rsa-traditional.key 2048
      for k in ec rsa; do
        certify -key $k-traditional.key -out $k.pem
        openssl pkey -in $k-traditional.key -out $k.key
        openssl pkey -in $k.key -aes256 -passout pass:specimen -out $k-encrypted.key
        openssl pkey -in $k.key -traditional -aes128 -passout pass:specimen -out $k-traditional-encrypted.key
        cat $k.pem ca.pem >$k-fullchain.pem
      done
      cat ec.key ec.pem ca.pem >key-first.pem
      cat ca.pem rsa.pem ec.pem ec.key ca.pem >jumbled.pem
      openssl x509 -in ec.pem -outform DER -out ec.cer
      openssl crl2pkcs7 -nocrl -certfile ec-fullchain.pem -out ec.p7b
      printf 'pass\\303\\251\\305\\221' >accented
      p12() { openssl pkcs12 -export -inkey ec.key -in ec-fullchain.pem "$@"; }
      p12 -out password.p12 -passout pass:specimen
      p12 -out accented.p12 -passout file:accented
      p12 -out empty.p12 -passout pass:
      p12 -out open.p12 -passout pass: -keypbe NONE -certpbe NONE
      p12 -out windows.pfx -passout pass:specimen -keypbe PBE-SHA1-3DES -certpbe PBE-SHA1-3DES -macalg sha1
      openssl pkcs12 -in password.p12 -passin pass:specimen -nodes -out bags.pem
      openssl pkcs12 -export -nokeys -in ec.pem -out keyless.p12 -passout pass:
      openssl pkey -in rsa.key -des3 -passout file:accented -out accented.key
      certify -key ec.key -out later.pem -days 400
      certify -key ec.key -out client.pem -addext extendedKeyUsage=clientAuth
      openssl genpkey -algorithm ed25519 -out edwards.key
      openssl ecparam -genkey -name brainpoolP256r1 -out brainpool.key
      openssl genrsa -out short.key 1024
      head -c -100 key-first.pem >cut.pem
      head -c -100 password.p12 >cut.p12
      sed '3s/./*/' ec.pem >damaged.pem
      sed 3d ec.key >damaged.key
      : >empty.pem
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void makeFiles() throws Exception {
    Process openssl =
        new ProcessBuilder("sh", "-c", SCRIPT)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(openssl.getInputStream().readAllBytes(), UTF_8);
    assertThat(openssl.waitFor()).as(said).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "ec-fullchain.pem ec.key, EC, ''",
    "rsa.key rsa-fullchain.pem, RSA, ''",
    "ca.pem rsa.pem rsa-traditional.key, RSA, ''",
    "ec-fullchain.pem ec-traditional.key, EC, ''",
    "key-first.pem, EC, ''",
    "jumbled.pem, EC, ''",
    "bags.pem, EC, ''",
    "ec.cer ca.pem ec.key, EC, ''",
    "ec.p7b ec.key, EC, ''",
    "ec-fullchain.pem ec-encrypted.key, EC, specimen",
    "rsa-fullchain.pem rsa-encrypted.key, RSA, specimen",
    "ec-fullchain.pem ec-traditional-encrypted.key, EC, specimen",
    "rsa-fullchain.pem rsa-traditional-encrypted.key, RSA, specimen",
    "rsa-fullchain.pem accented.key, RSA, passéő",
    "password.p12, EC, specimen",
    "windows.pfx, EC, specimen",
    "accented.p12, EC, passéő",
    "empty.p12, EC, ''",
    "empty.p12, EC, unneeded",
    "open.p12, EC, ''"
  })
  void keyAndChainAreFoundInAnyFormAndOrder(String files, String kind, String password)
      throws IOException {
    TlsIdentity identity = read(files, password);
    assertThat(identity.key().getAlgorithm()).isEqualTo(kind);
    assertThat(identity.certificate().getPublicKey().getAlgorithm()).isEqualTo(kind);
    assertThat(identity.chain())
        .map(certificate -> certificate.getSubjectX500Principal().getName())
        .containsExactly("CN=localhost", "CN=CA");
  }

  @Test
  void fileIsReadHoweverAnEditorSavedIt() throws IOException {
    String pem = text("ec-traditional-encrypted.key") + text("ec-fullchain.pem");
    TlsIdentity expected = read("key-first.pem", "");
    for (byte[] saved :
        List.of(
            ("\ufeff" + pem.replace("\n", "\r\n")).getBytes(UTF_8),
            pem.replace("\n", "\r").getBytes(UTF_8),
            pem.replace("\n-----BEGIN", "-----BEGIN").getBytes(UTF_8),
            pem.indent(4).getBytes(UTF_8),
            pem.getBytes(UTF_16))) {
      Files.write(folder.resolve("saved.pem"), saved);
      assertThat(read("saved.pem", "specimen").chain()).isEqualTo(expected.chain());
    }
  }

  @Test
  void renewalThatWasAppendedIsTheOneChosen() throws IOException {
    assertThat(read("key-first.pem later.pem", "").certificate())
        .isEqualTo(read("later.pem ec.key", "").certificate());
  }

  @ParameterizedTest
  @CsvSource({
    "ec-fullchain.pem, '', no private key in",
    "keyless.p12, '', no private key in",
    "ec.key, '', no certificate in",
    "ec-fullchain.pem rsa.key, '', does not match any certificate",
    "ec-fullchain.pem root.key, '', does not match any certificate",
    "ec.pem ec-encrypted.key, '', set CARDSEAL_TLS_PASSWORD",
    "ec.pem ec-encrypted.key, mistaken, is not the password of",
    "ec.pem ec-traditional-encrypted.key, mistaken, is not the password of",
    "password.p12, '', set CARDSEAL_TLS_PASSWORD",
    "password.p12, mistaken, is not the password of",
    "client.pem ec.key, '', not one for a TLS server",
    "ec.pem edwards.key, '', must be RSA",
    "ec.pem brainpool.key, '', must be RSA",
    "ec.pem short.key, '', at least 2048 bits",
    "cut.pem, '', cut.pem is cut short",
    "cut.p12, specimen, is cut short",
    "damaged.pem ec.key, '', damaged.pem is damaged",
    "ec.pem damaged.key, '', damaged.key is damaged",
    "empty.pem, '', empty.pem is empty",
    "missing.pem, '', missing.pem does not exist"
  })
  void faultIsNamedWithoutASecret(String files, String password, String message) {
    assertThatThrownBy(() -> read(files, password))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("mistaken");
  }

  private static String text(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private static TlsIdentity read(String files, String password) throws IOException {
    List<Path> paths = Arrays.stream(files.split(" ", -1)).map(folder::resolve).toList();
    return new TlsFiles(paths, new Settings(Map.of("CARDSEAL_TLS_PASSWORD", password))).read();
  }
}
