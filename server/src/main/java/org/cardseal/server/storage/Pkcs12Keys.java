package org.cardseal.server.storage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.digests.NullDigest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.engines.RSABlindedEngine;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.PSSSigner;
import org.bouncycastle.crypto.signers.PlainDSAEncoding;
import org.bouncycastle.crypto.signers.RSADigestSigner;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.UnavailableException;
import org.jspecify.annotations.Nullable;

/** Keys in a PKCS#12 file that only its owner can read. */
public final class Pkcs12Keys implements Keys {
  private final @Nullable Path file;
  private final char[] password;
  private final KeyStore store;
  private final Map<String, AsymmetricKeyParameter> unlocked = new ConcurrentHashMap<>();

  private Pkcs12Keys(@Nullable Path file, @Nullable Bytes content, Settings settings)
      throws IOException {
    this.file = file;
    // Without a password of the operator's, the file's mode is its only protection.
    this.password = settings.text("KEYSTORE_PASSWORD").orElse("cardseal").toCharArray();
    try {
      store = KeyStore.getInstance("PKCS12");
      store.load(content == null ? null : new ByteArrayInputStream(content.toArray()), password);
    } catch (GeneralSecurityException | IOException e) {
      throw new IOException(
          Objects.toString(file, "the key file")
              + " is damaged, or CARDSEAL_KEYSTORE_PASSWORD is not its password",
          e);
    }
  }

  /** Opens the file, which is written when the first key is made. */
  static Pkcs12Keys open(Path file, Settings settings) throws IOException {
    return new Pkcs12Keys(
        file, Files.exists(file) ? Bytes.of(Files.readAllBytes(file)) : null, settings);
  }

  /** The keys of an {@link #export}, to sign with. No key can be added. */
  public static Keys exported(Bytes content, Settings settings) throws IOException {
    return new Pkcs12Keys(null, content, settings);
  }

  @Override
  public synchronized String create(Purpose purpose, Kind kind) {
    String id = purpose.name().toLowerCase(Locale.ROOT) + "-" + UUID.randomUUID();
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(kind == Kind.P256 ? "EC" : "RSA");
      if (kind == Kind.P256) {
        generator.initialize(new ECGenParameterSpec("secp256r1"));
      } else {
        generator.initialize(3072);
      }
      KeyPair pair = generator.generateKeyPair();
      store.setKeyEntry(
          id, pair.getPrivate(), password, new Certificate[] {holder(id, pair, kind)});
      DurableFiles.write(Objects.requireNonNull(file), export().orElseThrow());
      return id;
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new UnavailableException("adding a key to the key file", e);
    }
  }

  @Override
  public synchronized boolean isUsable(String keyId) {
    try {
      return store.isKeyEntry(keyId);
    } catch (GeneralSecurityException e) {
      throw new UnavailableException("reading the key file", e);
    }
  }

  @Override
  public synchronized Bytes publicKey(String keyId) {
    try {
      requireKnown(keyId);
      return Bytes.of(store.getCertificate(keyId).getPublicKey().getEncoded());
    } catch (GeneralSecurityException e) {
      throw new UnavailableException("reading a public key", e);
    }
  }

  @Override
  public Bytes sign(String keyId, Algorithm algorithm, Bytes digest) {
    Signer signer =
        switch (algorithm) {
          case ECDSA ->
              new DSADigestSigner(new ECDSASigner(), new NullDigest(), PlainDSAEncoding.INSTANCE);
          case RSA_PSS -> PSSSigner.createRawSigner(new RSABlindedEngine(), new SHA256Digest());
          case RSA_PKCS1 -> new RSADigestSigner(new NullDigest(), NISTObjectIdentifiers.id_sha256);
        };
    signer.init(true, unlocked.computeIfAbsent(keyId, this::unlock));
    signer.update(digest.toArray(), 0, digest.length());
    try {
      return Bytes.of(signer.generateSignature());
    } catch (CryptoException e) {
      throw new UnavailableException("signing", e);
    }
  }

  /** The keys stay under the key file's own password. */
  @Override
  public synchronized Optional<Bytes> export() {
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      store.store(out, password);
      return Optional.of(Bytes.of(out.toByteArray()));
    } catch (GeneralSecurityException | IOException e) {
      throw new UnavailableException("exporting the key file", e);
    }
  }

  private synchronized AsymmetricKeyParameter unlock(String keyId) {
    try {
      requireKnown(keyId);
      return PrivateKeyFactory.createKey(store.getKey(keyId, password).getEncoded());
    } catch (GeneralSecurityException | IOException e) {
      throw new UnavailableException("reading a private key", e);
    }
  }

  private void requireKnown(String keyId) {
    if (!isUsable(keyId)) {
      throw new UnavailableException("finding a key that the key file lacks", null);
    }
  }

  /** PKCS#12 keeps a public key only inside a certificate. This certificate has no other use. */
  private static Certificate holder(String id, KeyPair pair, Kind kind)
      throws GeneralSecurityException, OperatorCreationException {
    X500Name name = new X500Name("CN=" + id);
    Date epoch = Date.from(Instant.EPOCH);
    String algorithm = kind == Kind.P256 ? "SHA256withECDSA" : "SHA256withRSA";
    return new JcaX509CertificateConverter()
        .getCertificate(
            new JcaX509v3CertificateBuilder(
                    name, BigInteger.ONE, epoch, epoch, name, pair.getPublic())
                .build(new JcaContentSignerBuilder(algorithm).build(pair.getPrivate())));
  }
}
