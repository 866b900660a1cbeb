package org.cardseal.server;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.GeneralName;
import org.cardseal.authority.x509.TlsKeys;

/** The server's TLS key, with its certificate and then that one's issuers'. */
public record TlsIdentity(PrivateKey key, List<X509Certificate> chain) {
  /** Where an identity is kept, and where its renewal appears. */
  public interface Source {
    /** What is there now. A failure's message is for the operator, and holds no secret. */
    TlsIdentity read() throws IOException;
  }

  public TlsIdentity {
    chain = List.copyOf(chain);
  }

  public X509Certificate certificate() {
    return chain.get(0);
  }

  Instant begins() {
    return certificate().getNotBefore().toInstant();
  }

  Instant ends() {
    return certificate().getNotAfter().toInstant();
  }

  void requireCurrent(Instant now) throws IOException {
    if (now.isAfter(ends())) {
      throw new IOException("the TLS certificate expired at " + ends() + ": renew it");
    } else if (now.isBefore(begins())) {
      throw new IOException(
          "the TLS certificate is not valid until " + begins() + ": check this computer's clock");
    }
  }

  /** The host is a name or an address, as in a URL. */
  boolean covers(String host) {
    try {
      new DefaultHostnameVerifier().verify(host, certificate());
      return true;
    } catch (SSLException otherName) {
      return false;
    }
  }

  void requireCovers(String host) throws IOException {
    if (!covers(host)) {
      throw new IOException(
          "the TLS certificate is for %s, but the public address is at %s"
              .formatted(hosts().isEmpty() ? "no host" : String.join(", ", hosts()), host));
    }
  }

  /** Its names, wildcards included, and then its addresses; or else its common name. */
  List<String> hosts() {
    if (!alternativeNames().isEmpty()) {
      return alternativeNames();
    }
    X500Name subject = X500Name.getInstance(certificate().getSubjectX500Principal().getEncoded());
    return Arrays.stream(subject.getRDNs(BCStyle.CN))
        .map(name -> name.getFirst().getValue().toString())
        .toList();
  }

  /** The only names that browsers go by. */
  List<String> alternativeNames() {
    return Stream.concat(named(GeneralName.dNSName), named(GeneralName.iPAddress)).toList();
  }

  SSLContext context() throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(TlsKeys.managers(key, chain.toArray(Certificate[]::new)), null, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException("the TLS key cannot be used", e);
    }
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return String.join(", ", hosts());
  }

  private Stream<String> named(int kind) {
    try {
      Collection<List<?>> names = certificate().getSubjectAlternativeNames();
      return names == null
          ? Stream.empty()
          : names.stream()
              .filter(name -> name.get(0).equals(kind))
              .map(name -> String.valueOf(name.get(1)));
    } catch (CertificateParsingException unreadable) {
      return Stream.empty();
    }
  }
}
