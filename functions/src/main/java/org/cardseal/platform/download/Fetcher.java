package org.cardseal.platform.download;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.ports.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Downloads within one allowance of time. It connects to the very addresses that it has vetted, so
 * a DNS answer cannot change between the check and the connection.
 */
public final class Fetcher {
  /** What a server gave to tell whether its file has changed. */
  public record Version(@Nullable String etag, @Nullable String lastModified) {
    public static final Version NONE = new Version(null, null);

    private Map<String, String> conditions() {
      if (etag != null) {
        return Map.of("If-None-Match", etag);
      }
      return lastModified == null ? Map.of() : Map.of("If-Modified-Since", lastModified);
    }
  }

  /** A whole file. */
  public record Download(Bytes body, Version version) {}

  /** What a reply says, apart from its body. {@code location} is where a redirect leads. */
  private record Head(int status, String location, Version version) {}

  /** A reply. Only one with status 200 has its body read. */
  private record Answer(Head head, Bytes body) {}

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** To HTTPS, to another host and to a mirror, with two to spare. */
  private static final int MAX_REDIRECTS = 5;

  private static final String LOOPBACK_SETTING = "ALLOW_LOOPBACK";

  /** Both are stored with each list, so they are kept to several times the length of real ones. */
  private static final int MAX_URL = 1000;

  private static final int MAX_VALIDATOR = 200;

  private final boolean loopbackAllowed;
  private final Duration allowance;
  private final long deadline;
  private final NameLookup names;
  private final Throttle.@Nullable Turn turn;

  /** All of this fetcher's downloads must end within {@code allowance} from now. */
  public Fetcher(Settings settings, Duration allowance) {
    this(settings, allowance, NameLookup.SYSTEM);
  }

  /** A fetcher that gives up this turn during each download. Queuing for it costs no allowance. */
  public Fetcher(Settings settings, Duration allowance, Throttle.Turn turn) {
    this(allowsLoopback(settings), allowance, NameLookup.SYSTEM, turn);
  }

  Fetcher(Settings settings, Duration allowance, NameLookup names) {
    this(allowsLoopback(settings), allowance, names, null);
  }

  private Fetcher(
      boolean loopbackAllowed, Duration allowance, NameLookup names, Throttle.@Nullable Turn turn) {
    this.names = names;
    this.turn = turn;
    this.loopbackAllowed = loopbackAllowed;
    this.allowance = allowance;
    this.deadline = nanoTime(turn) + allowance.toNanos();
  }

  /** A fetcher for the same task, with an allowance of its own from now. */
  public Fetcher within(Duration other) {
    return new Fetcher(loopbackAllowed, other, names, turn);
  }

  /** Whether the operator lets downloads come from this machine, for trials. */
  public static boolean allowsLoopback(Settings settings) {
    String value = settings.text(LOOPBACK_SETTING).orElse("false");
    if (!List.of("true", "false").contains(value)) {
      throw Settings.invalid(LOOPBACK_SETTING, "true or false");
    }
    return value.equals("true");
  }

  /**
   * Reads a web address, without looking its host up.
   *
   * @throws MalformedException unless it is a plain HTTP or HTTPS URL
   */
  public static URI url(String text) {
    try {
      URI url = new URI(text);
      if (text.length() <= MAX_URL
          && List.of("http", "https").contains(String.valueOf(url.getScheme()))
          && url.getHost() != null
          && url.getPort() <= 65_535
          && url.getRawUserInfo() == null) {
        return url;
      }
    } catch (URISyntaxException notAUrl) {
      // Reported below, like any other unusable address.
    }
    throw new UnfitException(
        Coded.of("not-a-web-address", "this must be a web address such as https://example.org/"));
  }

  /** Downloads over HTTPS. The result is empty if the file is still the {@code known} one. */
  public Optional<Download> get(URI url, Version known, int maxBytes) throws IOException {
    Answer answer =
        exchange(url, !url.getScheme().equals("https"), known.conditions(), Bytes.EMPTY, maxBytes);
    return answer.head().status() == 304 && !known.equals(Version.NONE)
        ? Optional.empty()
        : Optional.of(file(answer));
  }

  /**
   * Downloads a CRL or a trusted list. They are signed, and so by custom may come over plain HTTP
   * (RFC 5280 8). Redirects are followed, and each address is vetted as the first is.
   */
  public Bytes getSigned(URI url, int maxBytes) throws IOException {
    return signed(url, Map.of(), Bytes.EMPTY, maxBytes);
  }

  /** As {@link #getSigned}, for the answer to a question of this media {@code type}. */
  public Bytes postForSigned(URI url, String type, Bytes question, int maxBytes)
      throws IOException {
    return signed(url, Map.of("Content-Type", type), question, maxBytes);
  }

  private Bytes signed(URI first, Map<String, String> headers, Bytes body, int maxBytes)
      throws IOException {
    URI url = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      Answer answer = exchange(url, /* lacksNeededTls= */ false, headers, body, maxBytes);
      if (!REDIRECTS.contains(answer.head().status())) {
        return file(answer).body();
      }
      try {
        url =
            url(
                (url.getRawPath().isEmpty() ? url.resolve("/") : url)
                    .resolve(answer.head().location())
                    .toString());
      } catch (IllegalArgumentException | MalformedException notAUrl) {
        throw new DownloadException(
            Coded.of("bad-redirect", "the server redirects to what is no web address"));
      }
    }
    throw new DownloadException(
        Coded.of("too-many-redirects", "the server redirects more than {} times", MAX_REDIRECTS));
  }

  private Answer exchange(
      URI url, boolean lacksNeededTls, Map<String, String> headers, Bytes body, int maxBytes)
      throws IOException {
    if (nanosLeft() <= 0) {
      throw late();
    }
    try (Spool spool = turn == null ? Spool.inMemory() : turn.spool()) {
      Head head;
      if (turn != null) {
        turn.giveUp();
      }
      try {
        head = send(url, lacksNeededTls, headers, body, reply -> read(reply, spool, maxBytes));
      } finally {
        if (turn != null) {
          turn.takeBack();
        }
      }
      return new Answer(head, spool.content());
    }
  }

  private Head send(
      URI url,
      boolean lacksNeededTls,
      Map<String, String> headers,
      Bytes body,
      WebClient.Reader<Head> reader)
      throws IOException {
    InetAddress[] addresses = vet(url, lacksNeededTls);
    try (WebClient client = WebClient.toAddresses(addresses, Duration.ofNanos(nanosLeft()))) {
      return client.exchange(body.length() == 0 ? "GET" : "POST", url, headers, body, reader);
    } catch (DownloadException e) {
      throw e;
    } catch (IOException e) {
      // The library's own messages may quote the server.
      throw nanosLeft() <= 0
          ? late()
          : new DownloadException(
              e instanceof SSLException
                  ? Coded.of(
                      "host-tls-refused",
                      "the server's TLS certificate or handshake was not accepted")
                  : Coded.of("host-unreachable", "the server does not answer, or broke off"),
              e);
    }
  }

  private InetAddress[] vet(URI url, boolean lacksNeededTls) throws IOException {
    InetAddress[] addresses;
    try {
      addresses = names.addresses(url.getHost(), Duration.ofNanos(nanosLeft()));
    } catch (UnknownHostException e) {
      throw nanosLeft() <= 0
          ? late()
          : new DownloadException(Coded.of("host-unknown", "the host's name is not known"), e);
    }
    for (InetAddress address : addresses) {
      if (!PublicAddresses.admits(address, loopbackAllowed, lacksNeededTls)) {
        throw new DownloadException(
            lacksNeededTls
                ? Coded.of("address-not-https", "the address is not HTTPS")
                : Coded.of("host-not-public", "the host is not on the public internet"));
      }
    }
    return addresses;
  }

  private static Head read(WebClient.Reply reply, Spool spool, int maxBytes) throws IOException {
    if (reply.status() == 200 && !reply.copyBody(spool, maxBytes)) {
      throw new DownloadException(
          Coded.of("download-too-large", "the file is larger than {} bytes", maxBytes));
    }
    return new Head(
        reply.status(),
        reply.header("Location").orElse(""),
        new Version(validator(reply, "ETag"), validator(reply, "Last-Modified")));
  }

  private static Download file(Answer answer) throws IOException {
    if (answer.head().status() != 200) {
      throw new DownloadException(
          Coded.of("host-refused", "the server answered with status {}", answer.head().status()));
    }
    return new Download(answer.body(), answer.head().version());
  }

  private static @Nullable String validator(WebClient.Reply reply, String name) {
    return reply
        .header(name)
        .filter(value -> value.length() <= MAX_VALIDATOR && value.matches("[ -~]+"))
        .orElse(null);
  }

  private long nanosLeft() {
    return deadline - nanoTime(turn);
  }

  private static long nanoTime(Throttle.@Nullable Turn turn) {
    return turn == null ? System.nanoTime() : turn.nanoTime();
  }

  private IOException late() {
    return new DownloadException(
        Coded.of(
            "download-too-slow", "the download did not end within {} s", allowance.toSeconds()));
  }
}
