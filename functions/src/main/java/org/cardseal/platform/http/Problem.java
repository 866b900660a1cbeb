package org.cardseal.platform.http;

import java.util.List;
import org.cardseal.credential.Message;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The problem details of RFC 9457. The members after {@code detail} are a {@link Refusal}'s. */
public record Problem(
    String type,
    String title,
    int status,
    String detail,
    @Nullable String field,
    String code,
    List<String> arguments) {
  private static final String NO_TYPE = "about:blank";

  public static Problem of(Refusal refusal) {
    int status =
        switch (refusal.kind()) {
          case INVALID -> 400;
          case UNAUTHENTICATED -> 401;
          case FORBIDDEN -> 403;
          case NOT_FOUND -> 404;
          case CONFLICT -> 409;
          case GONE -> 410;
          case TOO_LARGE -> 413;
        };
    return new Problem(
        NO_TYPE,
        title(status),
        status,
        refusal.detail(),
        refusal.field().orElse(null),
        refusal.code(),
        refusal.arguments());
  }

  /** No route has the path, and no file. */
  public static Problem nothingHere() {
    return of(Refusal.notFound("unknown-address", "There is nothing at this address."));
  }

  /** A problem that no rule raises: a wrong method, or a failure. */
  static Problem of(int status, Message message) {
    return new Problem(
        NO_TYPE, title(status), status, message.text(), null, message.code(), message.arguments());
  }

  private static String title(int status) {
    return switch (status) {
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 409 -> "Conflict";
      case 410 -> "Gone";
      case 413 -> "Content Too Large";
      case 503 -> "Service Unavailable";
      default -> "Internal Server Error";
    };
  }
}
