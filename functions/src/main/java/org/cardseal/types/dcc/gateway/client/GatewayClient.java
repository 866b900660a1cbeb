package org.cardseal.types.dcc.gateway.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.jspecify.annotations.Nullable;

/** Calls a gateway over mutual TLS. It follows no redirect, and bounds each reply. */
public final class GatewayClient {
  /** The whole Union's DSCs have some megabytes. */
  private static final int MAX_REPLY_BYTES = 16 << 20;

  private static final Duration PATIENCE = Duration.ofSeconds(20);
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
  private final SSLSocketFactory sockets;

  /**
   * Prepares to call {@code base}, which ends in a slash.
   *
   * @param identity null to show no certificate
   * @param serverCertificates the gateway's own, or its CA's; with none, the public CAs are trusted
   */
  public GatewayClient(
      URI base, @Nullable HeldKey identity, List<DccCertificate> serverCertificates)
      throws IOException {
    this.base = base;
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
      sockets = context.getSocketFactory();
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
    HttpsURLConnection https =
        (HttpsURLConnection) base.resolve(path.substring(1)).toURL().openConnection();
    https.setSSLSocketFactory(sockets);
    https.setInstanceFollowRedirects(false);
    https.setRequestMethod(method);
    https.setReadTimeout((int) PATIENCE.toMillis());
    https.setConnectTimeout((int) PATIENCE.toMillis() / 2);
    headers.forEach(https::setRequestProperty);
    https.setDoOutput(body.length() > 0);
    if (body.length() > 0) {
      https.getOutputStream().write(body.toArray());
    }
    int status = https.getResponseCode();
    String etag = Objects.toString(https.getHeaderField("ETag"), "").replace("\"", "");
    try (InputStream in = status >= 400 ? https.getErrorStream() : https.getInputStream()) {
      return new Answer(status, etag, in == null ? Bytes.EMPTY : read(in));
    }
  }

  private static Bytes read(InputStream in) throws IOException {
    long start = System.nanoTime();
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    byte[] buffer = new byte[16 << 10];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      reply.write(buffer, 0, count);
      if (reply.size() > MAX_REPLY_BYTES || System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new IOException("the gateway's reply is larger than 16 MB, or too slow");
      }
    }
    return Bytes.of(reply.toByteArray());
  }
}
