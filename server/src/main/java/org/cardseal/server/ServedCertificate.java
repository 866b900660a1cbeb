package org.cardseal.server;

import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.Objects;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import org.cardseal.app.status.Hosting;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.DetectorConnectionFactory;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;

/** The certificate that the server presents, which follows its files while they can be used. */
final class ServedCertificate {
  private static final Logger LOG = Logger.getLogger("org.cardseal");

  private final TlsIdentity.Source source;
  private final SslContextFactory.Server tls;
  private volatile TlsIdentity current;

  /** Why the files cannot be used, so that it is logged once. */
  private volatile @Nullable String fault;

  ServedCertificate(Reach.Certified certified) throws IOException {
    source = certified.source();
    current = certified.first();
    tls = Tls.of(current.context());
  }

  /** TLS and then HTTP. A client that leaves out the TLS is still heard, so that it can be told. */
  ConnectionFactory[] protocols() {
    return new ConnectionFactory[] {
      new DetectorConnectionFactory(new SslConnectionFactory(tls, "http/1.1")), Tls.http()
    };
  }

  /** Takes up a changed certificate, for new connections. Open ones are not disturbed. */
  synchronized void renew(Reach reach, URI publicUrl, Instant now) {
    try {
      TlsIdentity found = source.read();
      if (!found.chain().equals(current.chain())) {
        reach.check(found, publicUrl, now);
        present(found.context());
        current = found;
        LOG.info("The new TLS certificate is in use. It is valid until " + found.ends() + ".");
      }
      fault = null;
    } catch (IOException e) {
      String reason = Objects.toString(e.getMessage(), "its files cannot be read");
      if (!reason.equals(fault)) {
        LOG.warning("The earlier TLS certificate stays in use, as " + reason + ".");
      }
      fault = reason;
    }
  }

  Hosting.Tls state() {
    TlsIdentity shown = current;
    return new Hosting.Tls(shown.begins(), shown.ends(), fault != null);
  }

  private void present(SSLContext context) throws IOException {
    try {
      tls.reload(factory -> factory.setSslContext(context));
    } catch (Exception e) {
      throw new IOException("the new key cannot be used", e);
    }
  }
}
