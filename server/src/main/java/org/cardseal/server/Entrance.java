package org.cardseal.server;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cardseal.app.status.Hosting;
import org.cardseal.platform.http.ApiHandler;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.ServerConnector;
import org.jspecify.annotations.Nullable;

/**
 * The server's ports, which share one {@link Capacity}. Unless the main one is plain HTTP on
 * loopback, a second one is. So the commands on this computer need neither a name that resolves nor
 * a certificate that Java trusts, and they work when the certificate has expired.
 */
final class Entrance {
  private static final Duration STRICT_TRANSPORT = Duration.ofDays(365);

  private final Reach reach;
  private final Capacity capacity;
  private final Listener listener;
  private final @Nullable ServedCertificate certificate;
  private final URI publicUrl;
  private final URI localUrl;

  private Entrance(
      Reach reach,
      Optional<String> former,
      Capacity capacity,
      Listener listener,
      @Nullable ServedCertificate certificate)
      throws IOException {
    this.reach = reach;
    this.capacity = capacity;
    this.listener = listener;
    this.certificate = certificate;
    int port = bind(listener.connector(), reach.listen());
    publicUrl = reach.publicUrl(port, former);
    ListenAddress local = reach.isPlainLoopback() ? reach.listen() : ListenAddress.loopback(0);
    int localPort =
        reach.isPlainLoopback() ? port : bind(listener.add(local.socket(), plainHttp()), local);
    localUrl = URI.create("http://" + local.literal() + ":" + localPort + "/");
  }

  /** Binds the ports. See {@link Reach#publicUrl} for {@code former}. */
  static Entrance open(Reach reach, Optional<String> former, Capacity capacity) throws IOException {
    ServedCertificate certificate =
        reach.tls().isPresent() ? new ServedCertificate(reach.tls().get()) : null;
    Listener listener =
        new Listener(
            reach.listen().socket(),
            capacity,
            new ProblemReplies(problem -> problem),
            certificate == null ? new ConnectionFactory[] {plainHttp()} : certificate.protocols());
    try {
      return new Entrance(reach, former, capacity, listener, certificate);
    } catch (IOException | RuntimeException e) {
      listener.unbind();
      throw e;
    }
  }

  void start(List<ApiHandler> handlers) throws IOException {
    LambdaBridge bridge = new LambdaBridge(handlers, listener, capacity);
    if (reach.wantsStrictTransport(publicUrl)) {
      connector()
          .getConnectionFactory(HttpConnectionFactory.class)
          .getHttpConfiguration()
          .addCustomizer(this::withStrictTransport);
    }
    try {
      listener.start(
          request ->
              lacksTls(request)
                  ? new PlainCall(request, publicUrl, bridge.publicBudget())
                  : bridge.call(request));
    } catch (Exception e) {
      throw new IOException("the server cannot start at " + listening(), e);
    }
  }

  URI publicUrl() {
    return publicUrl;
  }

  URI localUrl() {
    return localUrl;
  }

  ServerConnector connector() {
    return listener.connector();
  }

  String listening() {
    return reach.listen().literal() + ":" + connector().getLocalPort();
  }

  Hosting.@Nullable Tls certificate() {
    return certificate == null ? null : certificate.state();
  }

  void renew(Instant now) {
    if (certificate != null) {
      certificate.renew(reach, publicUrl, now);
    }
  }

  void stop() throws Exception {
    listener.stop();
  }

  /** Jetty's own setting would send it without TLS too, which RFC 6797 7.2 forbids. */
  private Request withStrictTransport(Request request, HttpFields.Mutable reply) {
    if (!lacksTls(request)) {
      reply.put(HttpHeader.STRICT_TRANSPORT_SECURITY, "max-age=" + STRICT_TRANSPORT.toSeconds());
    }
    return request;
  }

  /** Goes by the connection, as a request can call its own scheme what it likes. */
  private boolean lacksTls(Request request) {
    return certificate != null
        && request.getConnectionMetaData().getConnector().equals(connector())
        && request.getConnectionMetaData().getConnection().getEndPoint().getSslSessionData()
            == null;
  }

  private static int bind(ServerConnector connector, ListenAddress address) throws IOException {
    try {
      connector.open();
      return connector.getLocalPort();
    } catch (IOException e) {
      throw address.refusal(e);
    }
  }

  private static HttpConnectionFactory plainHttp() {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    return new HttpConnectionFactory(http);
  }
}
