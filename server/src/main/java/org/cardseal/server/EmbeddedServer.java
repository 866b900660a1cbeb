package org.cardseal.server;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.cardseal.app.status.Hosting;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Failures;
import org.cardseal.publishing.list.ContentReader;
import org.cardseal.publishing.list.SiteAddress;

/** Runs the Lambda handlers over any {@link Backend}. */
public final class EmbeddedServer implements AutoCloseable {
  /** How soon a renewed certificate is taken up. */
  private static final Duration RENEWAL_CHECK = Duration.ofSeconds(5);

  /** Held here because the logging framework forgets the level of a logger that nobody holds. */
  private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

  /** Who else may be serving the same authority. */
  public enum Company {
    /** Nobody, as with a data folder. The site's address is this server's. */
    ALONE,
    /** A deployed stack, which keeps its address and publishes while this server is stopped. */
    BESIDE_A_STACK
  }

  private final Entrance entrance;
  private final Background background;
  private final List<String> notes;
  private final List<String> cautions;

  private EmbeddedServer(
      Entrance entrance, Background background, List<String> notes, List<String> cautions) {
    this.entrance = entrance;
    this.background = background;
    this.notes = List.copyOf(notes);
    this.cautions = List.copyOf(cautions);
  }

  /**
   * As below, for this computer alone.
   *
   * @param port 0 for any that is free
   */
  public static EmbeddedServer start(Services services, int port, List<Catalogue.Chore> chores)
      throws IOException {
    Reach reach = Reach.loopback(port, services.backend().settings());
    return start(services, reach, Company.BESIDE_A_STACK, chores);
  }

  /** Publishes the trust list, and starts to listen. */
  public static EmbeddedServer start(
      Services services, Reach reach, Company company, List<Catalogue.Chore> chores)
      throws IOException {
    // Jetty's warnings quote request lines and headers.
    JETTY_LOG.setLevel(Level.SEVERE);
    Duration listLife =
        company == Company.ALONE ? ContentReader.life(services.backend().settings()) : null;
    Optional<String> former = services.siteAddress().remembered();
    Entrance entrance = Entrance.open(reach, former, Capacity.ofThisProcess());
    Supplier<Hosting> hosting = () -> new Hosting(listLife, entrance.certificate());
    Background background = new Background(services.hostedBy(hosting));
    try {
      List<String> cautions = new ArrayList<>(reach.cautions(entrance.publicUrl()));
      cautions.addAll(
          takeAddress(services.siteAddress(), reach, entrance.publicUrl(), former, company));
      cautions.addAll(Coded.details(hosting.get().warnings(services.backend().time().now())));
      List<Catalogue.Chore> all = new ArrayList<>(chores);
      if (reach.tls().isPresent()) {
        all.add(
            new Catalogue.Chore(
                "TLS certificate",
                RENEWAL_CHECK,
                its -> entrance.renew(its.backend().time().now())));
      }
      background.start(all);
      entrance.start(Catalogue.handlers(background.watched()));
      return new EmbeddedServer(
          entrance, background, Coded.details(hosting.get().notes()), cautions);
    } catch (IOException | RuntimeException e) {
      new EmbeddedServer(entrance, background, List.of(), List.of()).close();
      throw e;
    }
  }

  /** The base URL for programs on this computer: plain HTTP on loopback, ending in a slash. */
  public URI url() {
    return entrance.localUrl();
  }

  /** The base URL for browsers, which ends in a slash. */
  public URI publicUrl() {
    return entrance.publicUrl();
  }

  /** The address and the port that were asked for, as they are bound. */
  public String listening() {
    return entrance.listening();
  }

  /** The standing facts that the status has too, as sentences. */
  public List<String> notes() {
    return notes;
  }

  /** What the operator should know of how this server is reached, as sentences. */
  public List<String> cautions() {
    return cautions;
  }

  @Override
  public void close() {
    try (background) {
      entrance.stop();
    } catch (Exception e) {
      Failures.log("Stopping the server", e);
    }
  }

  /** Makes {@code url} the site's address if it may be, and returns what that means for people. */
  private static List<String> takeAddress(
      SiteAddress site, Reach reach, URI url, Optional<String> former, Company company)
      throws IOException {
    if (company == Company.ALONE) {
      site.takeOver(url.toString());
    } else if (!site.rememberLocal(url.toString())) {
      String deployed = site.remembered().orElseThrow();
      if (reach.isHttps() && !sameHost(deployed, URI.create(site.known().orElseThrow()))) {
        // This server and the stack would take turns at publishing lists under two addresses.
        throw new IOException(
            "this stack's site is at "
                + deployed
                + ", and CARDSEAL_PUBLIC_URL must not name another");
      }
      return sameHost(deployed, url)
          ? List.of()
          : List.of(
              "The stack's own site is at " + deployed + ", and its passkeys work only there.");
    }
    return former
        .filter(old -> !sameHost(old, url))
        .map(
            old ->
                "The site's address was "
                    + old
                    + ". Passkeys that were made there do not work at the new one, and other"
                    + " authorities need a new notification.")
        .stream()
        .toList();
  }

  private static boolean sameHost(String url, URI other) {
    return host(URI.create(url)).equalsIgnoreCase(host(other));
  }

  private static String host(URI url) {
    return "127.0.0.1".equals(url.getHost()) ? "localhost" : String.valueOf(url.getHost());
  }
}
