package org.cardseal.platform.http;

import java.util.List;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.UnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * The problem details of RFC 9457. The members after {@code detail} are a {@link Refusal}'s.
 *
 * @param errors every fault, if a field is at fault; the first is the one in the other members
 */
public record Problem(
    String type,
    String title,
    int status,
    String detail,
    @Nullable String field,
    String code,
    List<String> arguments,
    @Nullable Coded cause,
    @Nullable List<Coded> errors) {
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
          case BUSY -> 503;
        };
    List<Coded> faults = refusal.all().stream().map(Refusal::coded).toList();
    return new Problem(
        NO_TYPE,
        title(status),
        status,
        refusal.detail(),
        refusal.field().orElse(null),
        refusal.code(),
        refusal.arguments(),
        refusal.coded().cause(),
        faults.stream().anyMatch(fault -> fault.field() != null) ? faults : null);
  }

  /** Its {@code errors}, or else its one fault. */
  public List<Coded> faults() {
    return errors == null ? List.of(new Coded(detail, field, code, arguments, cause)) : errors;
  }

  /** No route has the path, and no file. */
  public static Problem nothingHere() {
    return of(Refusal.notFound("unknown-address", "There is nothing at this address."));
  }

  public static Problem bodyTooLarge(int limit) {
    return of(Refusal.tooLarge("body-too-large", "The body is larger than {} bytes.", limit));
  }

  /** The request found no room. Nothing of it was done, so clients wait and send it again. */
  public static Problem busy() {
    return of(Refusal.busy());
  }

  public static Problem tooSlow() {
    return of(408, Coded.of("too-slow", "The request's body stopped arriving. Send it again."));
  }

  /** The request breaks a rule or a limit of HTTP itself, for which there is this status. */
  public static Problem notHttp(int status) {
    return of(status, Coded.of("bad-http", "The request is not HTTP that this server can read."));
  }

  /** The request came without TLS to a port that serves only with it. */
  public static Problem httpsNeeded(String url) {
    return of(400, Coded.of("https-needed", "This server takes only HTTPS. Use {}", url));
  }

  public static Problem failed() {
    return of(500, Coded.of("failed", "Cardseal failed. The operator's log says where."));
  }

  /** What a caller is told of a failure, whose own message may quote a name. */
  public static Problem ofFailure(Throwable failure) {
    if (failure instanceof UnavailableException unavailable) {
      return of(503, Coded.of("unavailable", "{}", unavailable.advice()));
    } else if (failure instanceof OutOfMemoryError) {
      return of(
          503,
          Coded.of(
              "out-of-memory",
              "The server ran out of memory. Send less at once, or have it given more."));
    }
    return failed();
  }

  public Problem withStatus(int other) {
    return new Problem(type, title(other), other, detail, field, code, arguments, cause, errors);
  }

  /** A problem that no rule raises: a wrong method, or a failure. */
  static Problem of(int status, Coded message) {
    return new Problem(
        NO_TYPE,
        title(status),
        status,
        message.detail(),
        null,
        message.code(),
        message.arguments(),
        message.cause(),
        null);
  }

  private static String title(int status) {
    return switch (status) {
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 408 -> "Request Timeout";
      case 409 -> "Conflict";
      case 410 -> "Gone";
      case 413 -> "Content Too Large";
      case 414 -> "URI Too Long";
      case 417 -> "Expectation Failed";
      case 426 -> "Upgrade Required";
      case 431 -> "Request Header Fields Too Large";
      case 503 -> "Service Unavailable";
      case 505 -> "HTTP Version Not Supported";
      default -> status < 500 ? "Bad Request" : "Internal Server Error";
    };
  }
}
