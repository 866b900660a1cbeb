package org.cardseal.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;

/** Compresses the page's files, as CloudFront does on AWS. */
final class Compression {
  private static final Pattern SHRINKS = Pattern.compile("^text/|json|wasm|svg");

  private Compression() {}

  /** The content to send. If it is compressed, the {@code reply}'s headers are made to say so. */
  static byte[] apply(HttpFields request, HttpFields.Mutable reply, byte[] content)
      throws IOException {
    // Public files alone: the compressed length of a private reply could give away its secrets.
    if (!reply.contains(HttpHeader.CACHE_CONTROL, "public")
        || !SHRINKS.matcher(Objects.toString(reply.get(HttpHeader.CONTENT_TYPE), "")).find()) {
      return content;
    }
    reply.put(HttpHeader.VARY, "Accept-Encoding");
    if (!request.getQualityCSV(HttpHeader.ACCEPT_ENCODING).contains("gzip")) {
      return content;
    }
    reply.put(HttpHeader.CONTENT_ENCODING, "gzip");
    reply.put(HttpHeader.ETAG, "W/" + reply.get(HttpHeader.ETAG));
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(compressed)) {
      out.write(content);
    }
    return compressed.toByteArray();
  }
}
