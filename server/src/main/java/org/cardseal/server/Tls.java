package org.cardseal.server;

import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The TLS that the server's port and the gateway's both speak. */
final class Tls {
  private Tls() {}

  static SslContextFactory.Server of(SSLContext context) {
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(context);
    // BSI TR-02102-2, to which the DCC's Annex IV 5.1 defers: forward secrecy and authenticated
    // encryption.
    tls.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    tls.setIncludeCipherSuites("TLS_AES_.*", "TLS_ECDHE_.*_GCM_.*");
    tls.setRenegotiationAllowed(false);
    return tls;
  }

  /** The HTTP inside it. Nothing depends on the host that a request names, so any is served. */
  static HttpConnectionFactory http() {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.addCustomizer(new SecureRequestCustomizer(/* sniHostCheck= */ false));
    return new HttpConnectionFactory(http);
  }
}
