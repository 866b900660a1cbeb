package org.cardseal.command.dcc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cardseal.authority.x509.CertificateFiles;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Pem;
import org.cardseal.scan.UserFiles;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;

/** The certificates and keys that the gateway's commands are given. */
final class GatewayFiles {
  /** Many times the longest chain. */
  private static final int MAX_BYTES = 256 << 10;

  private GatewayFiles() {}

  static List<DccCertificate> certificates(Path file) throws IOException {
    try {
      return CertificateFiles.read(UserFiles.read(file, MAX_BYTES)).stream()
          .map(DccCertificate::of)
          .toList();
    } catch (MalformedException e) {
      throw new IOException(file + ": " + e.rule(), e);
    }
  }

  /** The key and the certificates that these files hold between them. */
  static HeldKey key(List<Path> files) throws IOException {
    StringBuilder pem = new StringBuilder();
    for (Path file : files) {
      pem.append(new String(UserFiles.utf8(UserFiles.read(file, MAX_BYTES)).toArray(), UTF_8))
          .append('\n');
    }
    try {
      return HeldKey.fromPem(pem.toString());
    } catch (MalformedException e) {
      throw new IOException(files.get(0) + ": " + e.rule(), e);
    }
  }

  static String pem(List<DccCertificate> certificates) {
    return Pem.write(certificates.stream().map(DccCertificate::der).toList(), Pem.CERTIFICATE);
  }
}
