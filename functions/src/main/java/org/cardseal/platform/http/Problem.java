package org.cardseal.platform.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.cardseal.platform.json.Json;
import org.jspecify.annotations.Nullable;

/** A request that is refused, with a sentence that a clerk can act on. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final @Nullable String field;

  private Problem(int status, @Nullable String field, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.field = field;
  }

  public static Problem of(int status, String detail) {
    return new Problem(status, null, detail);
  }

  /** A problem with one field. The detail reads "expires: 2030-02-31 is not a date." */
  public static Problem of(int status, String field, String complaint) {
    return new Problem(status, field, field + ": " + complaint);
  }

  public static Problem invalid(String field, String complaint) {
    return of(400, field, complaint);
  }

  /** A user's text, made short and printable, for a complaint. */
  public static String quote(String text) {
    int most = 40;
    String shown = text.length() > most ? text.substring(0, most) + "..." : text;
    return '"' + shown.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + '"';
  }

  public int status() {
    return status;
  }

  public Optional<String> field() {
    return Optional.ofNullable(field);
  }

  public String detail() {
    return String.valueOf(getMessage());
  }

  /** The problem details object of RFC 9457. */
  public ObjectNode toJson() {
    ObjectNode json = Json.object().put("type", "about:blank").put("title", title());
    json.put("status", status).put("detail", detail());
    return field == null ? json : json.put("field", field);
  }

  private String title() {
    return switch (status) {
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 409 -> "Conflict";
      case 410 -> "Gone";
      case 413 -> "Content Too Large";
      case 415 -> "Unsupported Media Type";
      case 503 -> "Service Unavailable";
      default -> status < 500 ? "Request Refused" : "Internal Server Error";
    };
  }
}
