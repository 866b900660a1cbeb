package org.cardseal.types.dcc.gateway.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.WebClient;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Time;
import org.cardseal.types.dcc.gateway.protocol.Clocks;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.jspecify.annotations.Nullable;

/** Calls a gateway over mutual TLS. It keeps its connection open until it is closed. */
public final class GatewayClient implements AutoCloseable {
  /** The whole Union's DSCs have some megabytes. */
  private static final int MAX_REPLY_BYTES = 16 << 20;

  /**
   * Two failures to connect, under the next key and then the present one, fit an admin's request.
   */
  private static final WebClient.Patience PATIENCE =
      new WebClient.Patience(
          Duration.ofSeconds(10), Duration.ofSeconds(20), Duration.ofSeconds(50));

  private static final int MAX_QUOTED = 200;

  /** A reply. {@code etag} is empty if there was none, and has no quotes. */
  public record Answer(int status, String etag, Bytes body) {
    /** This reply, if it has one of the {@code expected} statuses. */
    public Answer expecting(int... expected) throws IOException {
      if (Arrays.stream(expected).anyMatch(wanted -> wanted == status)) {
        return this;
      }
      String words;
      try {
        JsonNode error = Json.parse(body);
        words = error.path("problem").asText() + ": " + error.path("details").asText();
      } catch (MalformedException notJson) {
        words = "";
      }
      words = words.substring(0, Math.min(words.length(), MAX_QUOTED)).replaceAll("\\p{C}", "?");
      throw new IOException(
          "the gateway answered " + status + (words.length() > 2 ? " (" + words + ")" : ""));
    }
  }

  private final URI base;
  private final WebClient web;
  private final @Nullable Time ours;

  /**
   * Prepares to call {@code base}, which ends in a slash.
   *
   * @param identity null to show no certificate
   * @param serverCertificates the gateway's own, or its CA's; with none, the public CAs are trusted
   */
  public GatewayClient(
      URI base, @Nullable HeldKey identity, List<DccCertificate> serverCertificates)
      throws IOException {
    this(base, identity, serverCertificates, null);
  }

  /** With {@code ours}, a reply counts as a failure unless its date agrees with that clock. */
  GatewayClient(
      URI base,
      @Nullable HeldKey identity,
      List<DccCertificate> serverCertificates,
      @Nullable Time ours)
      throws IOException {
    this.base = base;
    this.ours = ours;
    try {
      KeyStore pinned = KeyStore.getInstance("JKS");
      pinned.load(null, null);
      for (DccCertificate certificate : serverCertificates) {
        pinned.setCertificateEntry(certificate.thumbprint(), certificate.jca());
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(serverCertificates.isEmpty() ? null : pinned);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          identity == null ? null : identity.keyManagers(), trust.getTrustManagers(), null);
      web = WebClient.withTls(context, PATIENCE);
    } catch (GeneralSecurityException e) {
      throw new IOException("the TLS certificates cannot be used", e);
    }
  }

  public Answer get(String path) throws IOException {
    return send("GET", path, Map.of("Accept", "application/json"), Bytes.EMPTY);
  }

  public Answer post(String path, Cms message) throws IOException {
    return send(
        "POST", path, Map.of("Content-Type", Wire.CMS), Bytes.utf8(Wire.base64(message.encoded())));
  }

  /** The index's lines that are dated after {@code since}. */
  public IndexPage index(Instant since) throws IOException {
    Map<String, String> headers =
        Map.of("Accept", "application/json", "If-Modified-Since", since.toString());
    Answer answer = send("GET", "/revocation-list", headers, Bytes.EMPTY).expecting(200, 204);
    return answer.status() == 204 ? IndexPage.EMPTY : IndexPage.read(answer.body());
  }

  public Answer download(String batchId) throws IOException {
    return send("GET", "/revocation-list/" + batchId, Map.of("Accept", Wire.CMS), Bytes.EMPTY);
  }

  /** Sends any request to a path such as {@code /trustList}. */
  public Answer send(String method, String path, Map<String, String> headers, Bytes body)
      throws IOException {
    return web.exchange(method, base.resolve(path.substring(1)), headers, body, this::read);
  }

  @Override
  public void close() {
    web.close();
  }

  private Answer read(WebClient.Reply reply) throws IOException {
    Optional<Instant> theirs = reply.header("Date").flatMap(Wire::time);
    if (ours != null && theirs.isPresent()) {
      requireAgreement(ours.now(), theirs.get());
    }
    Bytes body =
        reply
            .body(MAX_REPLY_BYTES)
            .orElseThrow(() -> new IOException("the gateway's reply is larger than 16 MB"));
    return new Answer(reply.status(), reply.header("ETag").orElse("").replace("\"", ""), body);
  }

  /**
   * A gateway whose clock is ahead calls live batches deleted, and under such a clock of our own we
   * would pass them by. Neither side can tell which clock is right.
   */
  private static void requireAgreement(Instant ours, Instant theirs) throws IOException {
    if (Clocks.isAhead(ours, theirs) || Clocks.isAhead(theirs, ours)) {
      throw new IOException(
          "the gateway's clock says %s and ours says %s. Put ours right, or tell its operator"
              .formatted(theirs, ours));
    }
  }
}
