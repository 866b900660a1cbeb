package org.cardseal.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcePEMDecryptorProviderBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.scan.UserFiles;

/**
 * Adds what one file holds to {@code parts}. The format is told by the content. No error quotes the
 * file, as it may hold the key.
 */
record TlsFile(Path file, Optional<String> password, KeyParts parts) {
  private static final String DASHES = "-----";
  private static final String BEGIN = DASHES + "BEGIN ";
  private static final List<String> CERTIFICATES =
      List.of("CERTIFICATE", "X509 CERTIFICATE", "PKCS7");

  void read(Bytes content) throws IOException {
    String text = new String(UserFiles.utf8(content).toArray(), ISO_8859_1);
    if (text.isBlank()) {
      throw new IOException(file + " is empty");
    } else if (isPkcs12(content)) {
      readPkcs12(content);
    } else if (text.contains(BEGIN)) {
      for (String block : Stream.of(text.split(BEGIN, -1)).skip(1).toList()) {
        readPem(block);
      }
    } else if (!parts.addCertificates(content.toArray())) {
      throw new IOException(file + " is neither PEM nor PKCS#12, or is cut short");
    }
  }

  /** Reads what follows a BEGIN. Other labels, such as DH PARAMETERS, are passed over. */
  private void readPem(String block) throws IOException {
    String label = block.substring(0, Math.max(0, block.indexOf(DASHES)));
    int start = label.length() + DASHES.length();
    int end = block.indexOf(DASHES + "END " + label + DASHES, start);
    if (end < 0) {
      throw new IOException(file + " is cut short: a BEGIN line has no END line");
    }
    String body = block.substring(start, end);
    if (label.endsWith("PRIVATE KEY")) {
      String lines = body.strip().lines().map(String::strip).collect(Collectors.joining("\n"));
      parts.addKey(key(BEGIN + label + DASHES + "\n" + lines + "\n-----END " + label + DASHES));
    } else if (CERTIFICATES.contains(label) && !addCertificates(body)) {
      throw new IOException("a certificate in " + file + " is damaged");
    }
  }

  private boolean addCertificates(String base64) {
    try {
      return parts.addCertificates(Base64.getDecoder().decode(base64.replaceAll("\\s", "")));
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  private PrivateKeyInfo key(String pem) throws IOException {
    Object found;
    try (PEMParser parser = new PEMParser(new StringReader(pem))) {
      found = parser.readObject();
    } catch (IOException | RuntimeException e) {
      throw new IOException("the private key in " + file + " is damaged, or is not for TLS", e);
    }
    if (found instanceof PrivateKeyInfo plain) {
      return plain;
    } else if (found instanceof PEMKeyPair traditional) {
      return traditional.getPrivateKeyInfo();
    }
    char[] secret = password.orElseThrow(this::locked).toCharArray();
    try {
      return found instanceof PEMEncryptedKeyPair traditional
          ? traditional
              .decryptKeyPair(
                  new JcePEMDecryptorProviderBuilder().setProvider(X509.PROVIDER).build(secret))
              .getPrivateKeyInfo()
          : ((PKCS8EncryptedPrivateKeyInfo) found)
              .decryptPrivateKeyInfo(
                  new JcePKCSPBEInputDecryptorProviderBuilder()
                      .setProvider(X509.PROVIDER)
                      .build(secret));
    } catch (IOException | PKCSException | RuntimeException wrongPassword) {
      throw locked();
    }
  }

  private static boolean isPkcs12(Bytes content) {
    try {
      return Pfx.getInstance(content.toArray()) != null;
    } catch (RuntimeException somethingElse) {
      return false;
    }
  }

  /**
   * Java's reader takes no password beyond ASCII and no unencrypted key, and Bouncy Castle's takes
   * no empty password, so each is tried.
   */
  private void readPkcs12(Bytes content) throws IOException {
    boolean opened = false;
    for (String secret : Stream.concat(password.stream(), Stream.of("")).toList()) {
      for (boolean byJava : List.of(true, false)) {
        try {
          KeyStore store =
              byJava
                  ? KeyStore.getInstance("PKCS12")
                  : KeyStore.getInstance("PKCS12", X509.PROVIDER);
          store.load(new ByteArrayInputStream(content.toArray()), secret.toCharArray());
          if (addEntries(store, secret.toCharArray())) {
            return;
          }
          opened = true;
        } catch (GeneralSecurityException | IOException | RuntimeException notThisWay) {
          // The next reader or password may open it.
        }
      }
    }
    if (!opened) {
      throw locked();
    }
  }

  /** Returns whether there was a key. */
  private boolean addEntries(KeyStore store, char[] secret) throws GeneralSecurityException {
    boolean keyed = false;
    for (String alias : Collections.list(store.aliases())) {
      Key key = store.getKey(alias, secret);
      if (key != null) {
        parts.addKey(PrivateKeyInfo.getInstance(key.getEncoded()));
        keyed = true;
      }
      Certificate[] chain = store.getCertificateChain(alias);
      Stream<Certificate> all =
          chain == null ? Stream.ofNullable(store.getCertificate(alias)) : Stream.of(chain);
      for (Certificate certificate : all.toList()) {
        parts.addCertificates(certificate.getEncoded());
      }
    }
    return keyed;
  }

  private IOException locked() {
    return new IOException(
        password.isEmpty()
            ? file + " has a password: set CARDSEAL_TLS_PASSWORD to it"
            : "CARDSEAL_TLS_PASSWORD is not the password of " + file + ", or the file is damaged");
  }
}
