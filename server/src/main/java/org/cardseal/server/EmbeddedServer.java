package org.cardseal.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Failures;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;

/** Runs the Lambda handlers on the loopback address, over any {@link Backend}. */
public final class EmbeddedServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** Held here because the logging framework forgets the level of a logger that nobody holds. */
  private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

  private final Listener listener;
  private final LambdaBridge bridge;
  private final Background background;

  private EmbeddedServer(Services services, int port) {
    background = new Background(services);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    Capacity capacity = Capacity.ofThisProcess();
    listener =
        new Listener(
            InetSocketAddress.createUnresolved(LOOPBACK, port),
            capacity,
            new ProblemReplies(problem -> problem),
            new HttpConnectionFactory(http));
    bridge = new LambdaBridge(Catalogue.handlers(background.watched()), listener, capacity);
  }

  /**
   * Publishes the trust list, and starts to listen.
   *
   * @param port 0 for any that is free
   */
  public static EmbeddedServer start(Services services, int port, List<Catalogue.Chore> chores)
      throws IOException {
    // Jetty's warnings quote request lines and headers.
    JETTY_LOG.setLevel(Level.SEVERE);
    EmbeddedServer server = new EmbeddedServer(services, port);
    try {
      server.listener.connector().open();
      services.siteAddress().rememberLocal(server.url().toString());
      server.background.start(chores);
      server.listener.start(server.bridge::call);
      return server;
    } catch (Exception e) {
      server.close();
      throw new IOException("port " + port + " cannot be used: choose another with --port", e);
    }
  }

  /** The base URL, which ends in a slash. */
  public URI url() {
    return URI.create("http://" + LOOPBACK + ":" + listener.connector().getLocalPort() + "/");
  }

  @Override
  public void close() {
    try (background) {
      listener.stop();
    } catch (Exception e) {
      Failures.log("Stopping the server", e);
    }
  }
}
