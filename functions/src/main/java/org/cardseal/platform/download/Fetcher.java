package org.cardseal.platform.download;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.NameValuePair;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.util.Timeout;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.ports.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Downloads within one allowance of time. It follows no redirect and inflates nothing, and it
 * connects to the very addresses that it has vetted, so a name cannot change its answer in between.
 */
public final class Fetcher {
  /** What a server gave to tell whether its file has changed. */
  public record Version(@Nullable String etag, @Nullable String lastModified) {
    public static final Version NONE = new Version(null, null);
  }

  /** A whole file. */
  public record Download(Bytes body, Version version) {}

  private static final String LOOPBACK_SETTING = "ALLOW_LOOPBACK";
  private static final int MAX_URL = 1000;
  private static final int MAX_VALIDATOR = 200;
  private static final Http1Config HEADER_LIMITS =
      Http1Config.custom().setMaxHeaderCount(100).setMaxLineLength(8192).build();

  private final boolean loopbackAllowed;
  private final Duration allowance;
  private final long deadline;

  /** All of this fetcher's downloads must end within {@code allowance} from now. */
  public Fetcher(Settings settings, Duration allowance) {
    this.loopbackAllowed = allowsLoopback(settings);
    this.allowance = allowance;
    this.deadline = System.nanoTime() + allowance.toNanos();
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
    throw new MalformedException("this must be a web address such as https://example.org/");
  }

  /** Downloads over HTTPS. The result is empty if the file is still the {@code known} one. */
  public Optional<Download> get(URI url, Version known, int maxBytes) throws IOException {
    return exchange(url, known, maxBytes, !url.getScheme().equals("https"));
  }

  /** Downloads a CRL, which is signed and is by custom served over plain HTTP (RFC 5280 8). */
  public Bytes getCrl(URI url, int maxBytes) throws IOException {
    return exchange(url, Version.NONE, maxBytes, /* lacksNeededTls= */ false).orElseThrow().body();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The alarm has no result.
  private Optional<Download> exchange(URI url, Version known, int maxBytes, boolean lacksNeededTls)
      throws IOException {
    if (nanosLeft() <= 0) {
      throw late();
    }
    InetAddress[] addresses = vet(url, lacksNeededTls);
    HttpGet request = new HttpGet(url);
    if (known.etag() != null) {
      request.setHeader("If-None-Match", known.etag());
    } else if (known.lastModified() != null) {
      request.setHeader("If-Modified-Since", known.lastModified());
    }
    // A socket's timeout starts again with each byte, so it would not stop a slow drip.
    ScheduledExecutorService alarm = Executors.newSingleThreadScheduledExecutor();
    alarm.schedule(request::cancel, nanosLeft(), TimeUnit.NANOSECONDS);
    try (CloseableHttpClient client = client(addresses)) {
      return client.execute(request, response -> read(request, response, known, maxBytes));
    } catch (Rejected e) {
      throw e;
    } catch (IOException | IllegalStateException e) {
      // The library's own messages may quote the server.
      throw nanosLeft() <= 0
          ? late()
          : new IOException(
              e instanceof SSLException
                  ? "the server's TLS certificate or handshake was not accepted"
                  : "the server does not answer, or broke off",
              e);
    } finally {
      alarm.shutdownNow();
    }
  }

  private InetAddress[] vet(URI url, boolean lacksNeededTls) throws IOException {
    InetAddress[] addresses;
    try {
      addresses = InetAddress.getAllByName(url.getHost());
    } catch (UnknownHostException e) {
      throw new IOException("the host's name is not known", e);
    }
    for (InetAddress address : addresses) {
      if (!PublicAddresses.admits(address, loopbackAllowed, lacksNeededTls)) {
        throw new Rejected(
            lacksNeededTls ? "the address is not HTTPS" : "the host is not on the public internet");
      }
    }
    return addresses;
  }

  private CloseableHttpClient client(InetAddress[] addresses) {
    Timeout patience =
        Timeout.ofMilliseconds(TimeUnit.NANOSECONDS.toMillis(Math.max(0, nanosLeft())) + 1);
    return HttpClients.custom()
        .setConnectionManager(
            PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(
                    new SystemDefaultDnsResolver() {
                      @Override
                      public InetAddress[] resolve(String host) {
                        return addresses;
                      }
                    })
                .setConnectionFactory(
                    ManagedHttpClientConnectionFactory.builder().http1Config(HEADER_LIMITS).build())
                .setDefaultConnectionConfig(
                    ConnectionConfig.custom()
                        .setConnectTimeout(patience)
                        .setSocketTimeout(patience)
                        .build())
                .build())
        .setUserAgent("Cardseal")
        .disableRedirectHandling()
        .disableAutomaticRetries()
        .disableContentCompression()
        .disableCookieManagement()
        .build();
  }

  private static Optional<Download> read(
      HttpGet request, ClassicHttpResponse response, Version known, int maxBytes)
      throws IOException {
    try {
      HttpEntity entity = response.getEntity();
      if (response.getCode() == 304 && !known.equals(Version.NONE)) {
        return Optional.empty();
      } else if (response.getCode() != 200 || entity == null) {
        throw new Rejected("the server answered with status " + response.getCode());
      }
      if (entity.getContentLength() <= maxBytes) {
        byte[] body = entity.getContent().readNBytes(maxBytes + 1);
        if (body.length <= maxBytes) {
          Version version =
              new Version(validator(response, "ETag"), validator(response, "Last-Modified"));
          return Optional.of(new Download(Bytes.of(body), version));
        }
      }
      throw new Rejected("the file is larger than " + maxBytes + " bytes");
    } catch (Rejected e) {
      // Otherwise closing the reply would read the rest of it.
      request.cancel();
      throw e;
    }
  }

  private static @Nullable String validator(ClassicHttpResponse response, String name) {
    return Optional.<NameValuePair>ofNullable(response.getFirstHeader(name))
        .map(NameValuePair::getValue)
        .filter(value -> value.length() <= MAX_VALIDATOR && value.matches("[ -~]+"))
        .orElse(null);
  }

  private long nanosLeft() {
    return deadline - System.nanoTime();
  }

  private IOException late() {
    return new Rejected("the download did not end within " + allowance.toSeconds() + " s");
  }

  /** A failure whose message is ours. */
  private static final class Rejected extends IOException {
    private static final long serialVersionUID = 1L;

    Rejected(String message) {
      super(message);
    }
  }
}
