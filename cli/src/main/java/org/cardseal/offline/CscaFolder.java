package org.cardseal.offline;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.bouncycastle.cert.CertException;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.json.Json;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.types.dcc.csca.Csca;

/** A CSCA's certificate, its encrypted key, its revocation list and each DSC that it has signed. */
public final class CscaFolder {
  public static final String CERTIFICATE = "csca.pem";
  public static final String CRL = "csca.crl";

  private static final String KEY = "csca-key.pem";
  private static final String SETTINGS = "csca.json";
  private static final String ISSUED = "issued";
  private static final int VERSION = 1;

  private record Stored(int version, URI crlUrl) {}

  private final Path root;
  private final Csca csca;
  private final URI crlUrl;

  private CscaFolder(Path root, Csca csca, URI crlUrl) {
    this.root = root;
    this.csca = csca;
    this.crlUrl = crlUrl;
  }

  /** Stores a new CSCA with its first revocation list. It never writes over another's key. */
  public static void create(Path root, Csca csca, X509CRLHolder crl, URI crlUrl, char[] password)
      throws IOException {
    if (Files.exists(root.resolve(KEY))) {
      throw new IOException(root + " already holds a CSCA. Give a new one a folder of its own");
    }
    DurableFiles.write(root.resolve(SETTINGS), Bytes.utf8(Json.text(new Stored(VERSION, crlUrl))));
    DurableFiles.write(root.resolve(CERTIFICATE), pem(csca.certificate()));
    DurableFiles.write(root.resolve(CRL), Bytes.of(crl.getEncoded()));
    // Last, so that an interrupted run can simply be repeated.
    EncryptedKeys.write(root.resolve(KEY), csca.key(), password);
  }

  public static CscaFolder open(Path root, char[] password) throws IOException {
    if (!Files.exists(root.resolve(KEY))) {
      throw new IOException(root + " holds no CSCA: " + KEY + " is not there");
    }
    Stored stored =
        Json.bind(Json.parse(Bytes.of(Files.readAllBytes(root.resolve(SETTINGS)))), Stored.class);
    if (stored.version() != VERSION) {
      throw new IOException(root + " was written by a later version of Cardseal");
    }
    X509CertificateHolder certificate =
        new X509CertificateHolder(EncryptedKeys.block(root.resolve(CERTIFICATE), Pem.CERTIFICATE));
    return new CscaFolder(
        root,
        new Csca(certificate, EncryptedKeys.read(root.resolve(KEY), password)),
        stored.crlUrl());
  }

  public Csca csca() {
    return csca;
  }

  public URI crlUrl() {
    return crlUrl;
  }

  /** Keeps a DSC under its serial number, and returns it with the CSCA's certificate as PEM. */
  public Bytes keep(X509CertificateHolder dsc) throws IOException {
    DurableFiles.write(issued(dsc.getSerialNumber()), pem(dsc));
    return pem(dsc).concat(pem(csca.certificate()));
  }

  /** Signs and stores the next revocation list, which adds the DSCs with these serial numbers. */
  public X509CRLHolder renewList(Set<BigInteger> revoked, Instant now, Duration lifetime)
      throws IOException {
    for (BigInteger serial : revoked) {
      if (!Files.exists(issued(serial))) {
        throw new IOException(
            "this CSCA has signed no DSC with the serial number " + serial.toString(16));
      }
    }
    try (FileChannel lock = FileChannel.open(root.resolve(SETTINGS), StandardOpenOption.WRITE)) {
      // Of two runs at once, one's revocations would be lost.
      lock.lock();
      X509CRLHolder next = csca.revocationList(currentList(), revoked, now, lifetime);
      DurableFiles.write(root.resolve(CRL), Bytes.of(next.getEncoded()));
      return next;
    }
  }

  private X509CRLHolder currentList() throws IOException {
    byte[] stored = Files.readAllBytes(root.resolve(CRL));
    String damaged =
        root.resolve(CRL) + " is damaged, or is not this CSCA's. Put back the published copy";
    try {
      X509CRLHolder list = new X509CRLHolder(stored);
      if (list.isSignatureValid(
          new JcaContentVerifierProviderBuilder().build(csca.certificate()))) {
        return list;
      }
    } catch (IOException | CertException | GeneralSecurityException | OperatorCreationException e) {
      throw new IOException(damaged, e);
    }
    throw new IOException(damaged);
  }

  private Path issued(BigInteger serial) {
    return root.resolve(ISSUED).resolve(serial.toString(16) + ".pem");
  }

  private static Bytes pem(X509CertificateHolder certificate) throws IOException {
    return Bytes.utf8(Pem.write(List.of(Bytes.of(certificate.getEncoded())), Pem.CERTIFICATE));
  }
}
