package org.cardseal.platform.ports;

import java.util.Map;
import org.cardseal.trust.TrustList;

/** How a published file is served, by S3 and the embedded server alike. */
public record FileHeaders(String contentType, String cacheControl) {
  private static final String BINARY = "application/octet-stream";
  private static final Map<String, String> TYPES =
      Map.ofEntries(
          Map.entry("html", "text/html; charset=utf-8"),
          Map.entry("css", "text/css; charset=utf-8"),
          Map.entry("js", "text/javascript; charset=utf-8"),
          Map.entry("txt", "text/plain; charset=utf-8"),
          Map.entry("json", "application/json"),
          Map.entry("webmanifest", "application/manifest+json"),
          Map.entry("yaml", "application/yaml"),
          Map.entry("wasm", "application/wasm"),
          Map.entry("png", "image/png"),
          Map.entry("svg", "image/svg+xml"),
          Map.entry("pdf", "application/pdf"),
          Map.entry("zip", "application/zip"),
          Map.entry("pem", "application/x-pem-file"),
          Map.entry("crl", "application/pkix-crl"),
          Map.entry("cose", "application/cose; cose-type=\"cose-sign1\""),
          Map.entry("jws", "application/jose"),
          Map.entry("cwt", "application/identifierlist+cwt"));

  public static FileHeaders of(String name) {
    String type = TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), BINARY);
    // A device asks each time. A shared cache may answer for 10 seconds, which is part of the 60
    // within which a revocation should reach verifiers.
    return new FileHeaders(
        type,
        name.startsWith(TrustList.SEGMENTS_PATH)
            ? "public, max-age=31536000, immutable"
            : "public, max-age=0, s-maxage=10, must-revalidate");
  }
}
