package org.cardseal.server;

import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.platform.ports.Settings;
import org.cardseal.publishing.list.SiteAddress;
import org.jspecify.annotations.Nullable;

/**
 * How people reach the server: where it listens, with which certificate, and at which public
 * address. That address follows from the operator's choices alone, and never from a request.
 */
public final class Reach {
  private static final int HTTPS_PORT = 443;
  private static final String LOCALHOST = "localhost";

  /** A certificate's source, and what it held at the start. */
  record Certified(TlsIdentity.Source source, TlsIdentity first) {}

  private final ListenAddress listen;
  private final Optional<Certified> tls;
  private final Optional<URI> configured;
  private final boolean behindProxy;

  private Reach(
      ListenAddress listen,
      Optional<Certified> tls,
      Optional<URI> configured,
      boolean behindProxy) {
    this.listen = listen;
    this.tls = tls;
    this.configured = configured;
    this.behindProxy = behindProxy;
  }

  /** Plain HTTP, for this computer alone. */
  public static Reach loopback(int port, Settings settings) throws IOException {
    return new Reach(ListenAddress.loopback(port), Optional.empty(), configured(settings), false);
  }

  /**
   * Checks the operator's choices against each other, and binds nothing.
   *
   * @throws IOException if they would send secrets in the clear, or no browser could connect
   */
  public static Reach of(
      ListenAddress listen,
      TlsIdentity.@Nullable Source source,
      boolean behindProxy,
      Settings settings,
      Instant now)
      throws IOException {
    Optional<URI> configured = configured(settings);
    if (source == null && !behindProxy && !listen.isLoopback()) {
      throw new IOException(
          listen.host()
              + " can be reached from other computers, so it needs --tls FILE,"
              + " or --behind-proxy if a proxy in front provides TLS");
    } else if ((behindProxy || source != null)
        && configured.filter(url -> !url.getScheme().equals("https")).isPresent()) {
      throw new IOException("CARDSEAL_PUBLIC_URL must start with https://");
    } else if (source == null) {
      return new Reach(listen, Optional.empty(), configured, behindProxy);
    }
    TlsIdentity identity = source.read();
    Reach reach =
        new Reach(listen, Optional.of(new Certified(source, identity)), configured, behindProxy);
    reach.check(identity, reach.publicUrl(listen.port(), Optional.empty()), now);
    return reach;
  }

  ListenAddress listen() {
    return listen;
  }

  Optional<Certified> tls() {
    return tls;
  }

  /** Whether browsers come by TLS, to this server or to its proxy. */
  boolean isHttps() {
    return tls.isPresent() || behindProxy;
  }

  /** Whether a command on this computer can use the listening address as it stands. */
  public boolean isPlainLoopback() {
    return tls.isEmpty() && listen.isLoopback();
  }

  /**
   * The address for browsers, which ends in a slash.
   *
   * @param former the site's address until now, whose host is kept if the certificate has it too:
   *     passkeys are bound to it, and a CA may reorder a certificate's names
   */
  URI publicUrl(int port, Optional<String> former) throws IOException {
    if (configured.isPresent()) {
      return configured.get();
    } else if (tls.isEmpty()) {
      String host = listen.host().equals(LOCALHOST) ? LOCALHOST : listen.literal();
      return URI.create("http://" + host + ":" + port + "/");
    }
    TlsIdentity identity = tls.get().first();
    Optional<String> kept =
        former.filter(url -> url.startsWith("https:")).map(URI::create).map(URI::getHost);
    String host =
        Stream.of(List.of(listen.host()), kept.stream().toList(), identity.hosts())
            .flatMap(List::stream)
            .map(name -> name.startsWith("[") ? name : ListenAddress.inUrl(name))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .filter(name -> name.matches("[a-z0-9.-]+|\\[[0-9a-f:.]+]") && identity.covers(name))
            .min(Comparator.comparingInt(this::rank))
            .orElseThrow(
                () ->
                    new IOException(
                        "the TLS certificate ("
                            + identity
                            + ") does not name one host: set CARDSEAL_PUBLIC_URL to the address"
                            + " that browsers use"));
    return URI.create("https://" + host + (port == HTTPS_PORT ? "" : ":" + port) + "/");
  }

  /** Refuses a certificate with which nobody could connect at {@code publicUrl}. */
  void check(TlsIdentity identity, URI publicUrl, Instant now) throws IOException {
    identity.requireCurrent(now);
    if (!behindProxy) {
      identity.requireCovers(String.valueOf(publicUrl.getHost()));
    }
  }

  /**
   * HSTS binds every port of a host, so it is sent only where the host's own port is ours. A proxy
   * decides for itself.
   */
  boolean wantsStrictTransport(URI publicUrl) {
    String host = String.valueOf(publicUrl.getHost());
    return tls.isPresent()
        && !behindProxy
        && (publicUrl.getPort() == -1 || publicUrl.getPort() == HTTPS_PORT)
        && ListenAddress.isName(host)
        && !isLocalhost(host);
  }

  /** What is allowed, but is probably not what the operator meant. */
  List<String> cautions(URI publicUrl) {
    List<String> cautions = new ArrayList<>();
    if (listen.isLoopback() && ListenAddress.isName(listen.host()) && !isLocalhost(listen.host())) {
      cautions.add(
          "On this computer, %s stands for %s, which no other can reach. To be reached, listen at 0.0.0.0."
              .formatted(listen.host(), listen.literal()));
    }
    if (behindProxy && configured.isEmpty()) {
      cautions.add(
          "Set CARDSEAL_PUBLIC_URL to the proxy's address, such as https://cards.example.org/."
              + " Until then, passkeys, invitations and printed cards are for "
              + publicUrl
              + ".");
    }
    if (behindProxy && tls.isEmpty() && !listen.isLoopback()) {
      cautions.add("This port has no TLS. Let nothing but the proxy reach it.");
    }
    if (!behindProxy && tls.filter(held -> held.first().alternativeNames().isEmpty()).isPresent()) {
      cautions.add("The TLS certificate has no subject alternative name, so browsers refuse it.");
    }
    if (publicUrl.getScheme().equals("https")
        && !ListenAddress.isName(String.valueOf(publicUrl.getHost()))) {
      cautions.add("Passkeys need a host name, so at " + publicUrl + " only tokens can sign in.");
    }
    return cautions;
  }

  /** Passkeys need a name, and colleagues need one that is not their own computer's. */
  private int rank(String host) {
    if (isLocalhost(host) || host.matches("127\\.[0-9.]+|\\[::1]")) {
      return (listen.isLoopback() ? 0 : 2) + (isLocalhost(host) ? 0 : 1);
    }
    return ListenAddress.isName(host) ? 0 : 1;
  }

  private static boolean isLocalhost(String host) {
    return host.equals(LOCALHOST) || host.endsWith("." + LOCALHOST);
  }

  private static Optional<URI> configured(Settings settings) {
    return SiteAddress.configured(settings)
        .map(url -> URI.create(url.endsWith("/") ? url : url + "/"));
  }
}
