package org.cardseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;

/** One bounded HTTP exchange. It uses the JDK's older client, which starts several times faster. */
final class Http {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int READ_MILLIS = 60_000;

  private Http() {}

  /** A base URL that a user gave, ending in a slash so that paths resolve under it. */
  static URI base(String url, String name) throws IOException {
    try {
      URI base = URI.create(url.endsWith("/") ? url : url + "/");
      if (List.of("http", "https").contains(String.valueOf(base.getScheme()))
          && base.getHost() != null) {
        return base;
      }
    } catch (IllegalArgumentException notAUrl) {
      // Reported below, like any other unusable address.
    }
    throw new IOException(name + " must be a URL that starts with https:// or http://");
  }

  /** Follows no redirect, which could carry a token to another host. */
  static Reply exchange(String method, URI url, Map<String, String> headers, Bytes body, int limit)
      throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(READ_MILLIS);
    connection.setInstanceFollowRedirects(false);
    connection.setRequestMethod(method);
    connection.setRequestProperty("Accept", "*/*");
    headers.forEach(connection::setRequestProperty);
    if (body.length() > 0) {
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body.toArray());
      }
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      byte[] content = in == null ? new byte[0] : in.readNBytes(limit + 1);
      if (content.length > limit) {
        throw new IOException("the reply is larger than " + limit + " bytes");
      } else if (status == 200 && content.length < connection.getContentLengthLong()) {
        throw new IOException("the reply was cut short");
      }
      int retryAfter = Math.max(0, connection.getHeaderFieldInt("Retry-After", 0));
      return new Reply(status, Bytes.of(content), Duration.ofSeconds(retryAfter));
    }
  }
}
