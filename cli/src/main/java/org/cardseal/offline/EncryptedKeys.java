package org.cardseal.offline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.List;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.crypto.util.PBKDF2Config;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfoBuilder;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEOutputEncryptorBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.server.storage.DurableFiles;

/** A private key under a password, in the PKCS#8 form that OpenSSL reads too. */
public final class EncryptedKeys {
  private static final String KEY_LABEL = "ENCRYPTED PRIVATE KEY";

  /** OWASP's figure for PBKDF2 with SHA-512. */
  private static final int ITERATIONS = 210_000;

  private EncryptedKeys() {}

  public static void write(Path file, PrivateKey key, char[] password) throws IOException {
    DurableFiles.write(file, Bytes.utf8(Pem.write(List.of(encrypt(key, password)), KEY_LABEL)));
  }

  static byte[] block(Path file, String label) throws IOException {
    return Pem.read(Files.readString(file, ISO_8859_1), label).stream()
        .findFirst()
        .orElseThrow(() -> new IOException(file + " holds no " + label))
        .toArray();
  }

  private static Bytes encrypt(PrivateKey key, char[] password) throws IOException {
    PBKDF2Config stretching =
        new PBKDF2Config.Builder()
            .withPRF(PBKDF2Config.PRF_SHA512)
            .withIterationCount(ITERATIONS)
            .build();
    try {
      return Bytes.of(
          new PKCS8EncryptedPrivateKeyInfoBuilder(PrivateKeyInfo.getInstance(key.getEncoded()))
              .build(
                  new JcePKCSPBEOutputEncryptorBuilder(
                          stretching, NISTObjectIdentifiers.id_aes256_CBC)
                      .setProvider(new BouncyCastleProvider())
                      .build(password))
              .getEncoded());
    } catch (OperatorCreationException e) {
      throw new IOException("the key cannot be encrypted", e);
    }
  }

  public static PrivateKey read(Path file, char[] password) throws IOException {
    try {
      return new JcaPEMKeyConverter()
          .getPrivateKey(
              new PKCS8EncryptedPrivateKeyInfo(block(file, KEY_LABEL))
                  .decryptPrivateKeyInfo(
                      new JcePKCSPBEInputDecryptorProviderBuilder()
                          .setProvider(new BouncyCastleProvider())
                          .build(password)));
    } catch (PKCSException e) {
      throw new IOException("the password is wrong, or " + file + " is damaged", e);
    }
  }
}
