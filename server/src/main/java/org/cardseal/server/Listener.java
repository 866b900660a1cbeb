package org.cardseal.server;

import java.net.InetSocketAddress;
import java.util.function.Function;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Jetty on one port, held to a {@link Capacity}. */
final class Listener {
  /** Jetty's own threads only move bytes. Handlers run in lanes. */
  private static final int JETTY_THREADS = 24;

  private final Server jetty = new Server(new QueuedThreadPool(JETTY_THREADS, 4));
  private final Capacity capacity;
  private final ProblemReplies problems;
  private final Connections connections;
  private final ServerConnector connector;

  /** The {@code protocols} are outermost first, and the last is HTTP. */
  Listener(
      InetSocketAddress address,
      Capacity capacity,
      ProblemReplies problems,
      ConnectionFactory... protocols) {
    this.capacity = capacity;
    this.problems = problems;
    connections = new Connections(capacity, jetty.getScheduler());
    connector = new ServerConnector(jetty, protocols);
    connector.setHost(address.getHostString());
    connector.setPort(address.getPort());
    connector.setIdleTimeout(capacity.patience().toMillis());
    connector.setAcceptQueueSize(capacity.connections());
    // On the connector, it would count a TLS connection twice.
    connector.getConnectionFactory(HttpConnectionFactory.class).addEventListener(connections);
    jetty.addConnector(connector);
    jetty.setErrorHandler(problems);
  }

  /** A new lane, which stops with this listener. */
  Lane lane(String name, int threads) {
    Lane lane = new Lane(name, threads, capacity, jetty.getScheduler());
    jetty.addBean(lane);
    return lane;
  }

  ServerConnector connector() {
    return connector;
  }

  /** Begins to serve. Finding a request's call must not wait for anything. */
  void start(Function<Request, Call> calls) throws Exception {
    jetty.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            new Exchange(request, response, calls.apply(request), connections, problems)
                .start(callback);
            return true;
          }
        });
    jetty.start();
  }

  void stop() throws Exception {
    jetty.stop();
  }
}
