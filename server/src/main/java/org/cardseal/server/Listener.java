package org.cardseal.server;

import java.net.InetSocketAddress;
import java.util.function.Function;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Jetty, held to a {@link Capacity}. */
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
    connector = add(address, protocols);
    jetty.setErrorHandler(problems);
  }

  /** Adds a port, whose connections count together with the others'. */
  ServerConnector add(InetSocketAddress address, ConnectionFactory... protocols) {
    ServerConnector added = new ServerConnector(jetty, protocols);
    added.setHost(address.getHostString());
    added.setPort(address.getPort());
    added.setIdleTimeout(capacity.patience().toMillis());
    added.setAcceptQueueSize(capacity.connections());
    for (ConnectionFactory protocol : protocols) {
      // A detector's connection gives way to HTTP's. TLS's lasts beside it, and would count twice.
      if (protocol instanceof AbstractConnectionFactory counted
          && !(protocol instanceof SslConnectionFactory)) {
        counted.addEventListener(connections);
      }
    }
    jetty.addConnector(added);
    return added;
  }

  /** A new lane, which stops with this listener. */
  Lane lane(String name, int threads) {
    Lane lane = new Lane(name, threads, capacity, jetty.getScheduler());
    jetty.addBean(lane);
    return lane;
  }

  /** The first port. */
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
    unbind();
  }

  /** Frees the ports, which Jetty does not do if it was never started. */
  void unbind() {
    for (Connector port : jetty.getConnectors()) {
      ((ServerConnector) port).close();
    }
  }
}
