package org.cardseal.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.cardseal.lambda.GatewayHandler;
import org.cardseal.lambda.Services;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.ports.Failures;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * The gateway's mutual-TLS port, in place of API Gateway's custom domain. It has threads of its own
 * and serves nothing else, so no caller here can reach or starve the authority's API.
 */
public final class GatewayListener implements AutoCloseable {
  /** The gateway shares the process with an authority, whose work is the heavier. */
  private static final int SHARE_OF_HEAP = 4;

  private final Listener listener;
  private final Call.Budget budget;

  private GatewayListener(InetSocketAddress address, SSLContext context) {
    SslContextFactory.Server tls = Tls.of(context);
    // Wanted, not needed, so that a caller without a certificate gets the 401 that tells it so.
    tls.setWantClientAuth(true);
    Capacity capacity = Capacity.ofHeap(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
    listener =
        new Listener(
            address,
            capacity,
            new ProblemReplies(GatewayListener::withKnownStatus),
            new SslConnectionFactory(tls, "http/1.1"),
            Tls.http());
    Lane lane = listener.lane("gateway", Capacity.LIGHT_THREADS);
    budget = new Call.Budget(lane, lane, new UnreadReplies(capacity.heldBytes()));
  }

  /** Starts to listen at {@code address}, whose port may be 0 for any that is free. */
  public static GatewayListener start(
      Services services, InetSocketAddress address, HeldKey serverKey) throws IOException {
    GatewayHandler handler = new GatewayHandler(services);
    GatewayListener gateway = new GatewayListener(address, context(serverKey));
    try {
      gateway.listener.start(request -> new GatewayCall(handler, request, gateway.budget));
      return gateway;
    } catch (Exception e) {
      gateway.close();
      throw new IOException(
          "the gateway cannot listen at " + address.getHostString() + ", port " + address.getPort(),
          e);
    }
  }

  /** The base URL, which ends in a slash. */
  public URI url() {
    String host = ListenAddress.inUrl(listener.connector().getHost());
    return URI.create("https://" + host + ":" + listener.connector().getLocalPort() + "/");
  }

  @Override
  public void close() {
    try {
      listener.stop();
    } catch (Exception e) {
      Failures.log("Stopping the gateway", e);
    }
  }

  /** The EU's client library takes a status that it does not know, such as 503, for success. */
  static Problem withKnownStatus(Problem problem) {
    return problem.status() == 503 || problem.status() == 408 ? problem.withStatus(500) : problem;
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
}
