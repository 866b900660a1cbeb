package org.cardseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.lambda.GatewayHandler;
import org.cardseal.lambda.Services;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Failures;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * The gateway's mutual-TLS port, in place of API Gateway's custom domain. It has threads of its own
 * and serves nothing else, so no caller here can reach or starve the authority's API.
 */
public final class GatewayListener implements AutoCloseable {
  private static final int MAX_THREADS = 48;

  private final Server jetty = new Server(new QueuedThreadPool(MAX_THREADS, 4));
  private final ServerConnector connector;

  private GatewayListener(GatewayHandler handler, InetSocketAddress address, SSLContext context) {
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(context);
    // Wanted, not needed, so that a caller without a certificate gets the 401 that tells it so.
    tls.setWantClientAuth(true);
    // Annex IV 5.1 defers to BSI TR-02102-2: forward secrecy and authenticated encryption.
    tls.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    tls.setIncludeCipherSuites("TLS_AES_.*", "TLS_ECDHE_.*_GCM_.*");
    tls.setRenegotiationAllowed(false);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.addCustomizer(new SecureRequestCustomizer(/* sniHostCheck= */ false));
    connector =
        new ServerConnector(
            jetty, new SslConnectionFactory(tls, "http/1.1"), new HttpConnectionFactory(http));
    connector.setHost(address.getHostString());
    connector.setPort(address.getPort());
    jetty.addConnector(connector);
    jetty.setHandler(new Bridge(handler));
  }

  /** Starts to listen at {@code address}, whose port may be 0 for any that is free. */
  public static GatewayListener start(
      Services services, InetSocketAddress address, HeldKey serverKey) throws IOException {
    GatewayListener listener =
        new GatewayListener(new GatewayHandler(services), address, context(serverKey));
    try {
      listener.jetty.start();
      return listener;
    } catch (Exception e) {
      listener.close();
      throw new IOException(
          "the gateway cannot listen at " + address.getHostString() + ", port " + address.getPort(),
          e);
    }
  }

  /** The base URL, which ends in a slash. */
  public URI url() {
    String host = connector.getHost();
    return URI.create(
        "https://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + connector.getLocalPort()
            + "/");
  }

  @Override
  public void close() {
    try {
      jetty.stop();
    } catch (Exception e) {
      Failures.log("Stopping the gateway", e);
    }
  }

  private static SSLContext context(HeldKey serverKey) throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(serverKey.keyManagers(), new TrustManager[] {new ProofOfKey()}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException("the gateway's TLS key cannot be used", e);
    }
  }

  /**
   * Leaves the handshake only to prove that the client has its certificate's key. The handler
   * compares that very certificate with the enrolled ones, on every request, so that a removal also
   * ends the connections that are open.
   */
  private static final class ProofOfKey implements X509TrustManager {
    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) {}

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType)
        throws CertificateException {
      throw new CertificateException("This side is never a client.");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }

  /** Sends the handler the JSON that API Gateway would, with the handshake's certificate. */
  private static final class Bridge extends Handler.Abstract {
    private final GatewayHandler handler;

    Bridge(GatewayHandler handler) {
      this.handler = handler;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback)
        throws IOException, CertificateEncodingException {
      byte[] body = LambdaBridge.body(request, BatchContent.MAX_MESSAGE_BYTES);
      ObjectNode event =
          Json.tree(
              LambdaBridge.event(
                  request, request.getMethod(), request.getHttpURI().getPath(), body));
      if (request.getAttribute(EndPoint.SslSessionData.ATTRIBUTE)
              instanceof EndPoint.SslSessionData tls
          && tls.peerCertificates() != null) {
        Bytes client = Bytes.of(tls.peerCertificates()[0].getEncoded());
        event
            .withObject(GatewayHandler.CLIENT_CERTIFICATE)
            .put(GatewayHandler.PEM, Pem.write(List.of(client), Pem.CERTIFICATE));
      }
      ByteArrayOutputStream reply = new ByteArrayOutputStream();
      handler.handleRequest(
          new ByteArrayInputStream(Json.text(event).getBytes(UTF_8)), reply, null);
      JsonNode json = Json.parse(Bytes.of(reply.toByteArray()));
      LambdaBridge.send(
          Json.bind(json, APIGatewayV2HTTPResponse.class), request, response, callback);
      return true;
    }
  }
}
