package org.cardseal.platform.http;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cardseal.platform.input.Role;

/**
 * One method and path.
 *
 * @param path as API Gateway writes it: {@code {name}} is one segment, and {@code {name+}} the rest
 * @param roles any one of them admits a caller; with none, the route asks for no token
 * @param load how much a request may cost, which decides how many the embedded server runs at once
 */
public record Route(
    String method,
    String path,
    Set<Role> roles,
    int maxBodyBytes,
    Load load,
    Function<Request, Response> action) {
  /** How much memory or time one request may take. */
  public enum Load {
    /** One record or one public file. */
    LIGHT,
    /** A batch of cards or a print run: up to some 20 MB of heap, for a few seconds. */
    HEAVY,
    /** A whole file: up to hundreds of megabytes of heap, or a long wait for another server. */
    VERY_HEAVY
  }

  /** Many times the largest single credential. */
  private static final int USUAL_BODY_BYTES = 64 << 10;

  /** The most that a route may allow: Lambda's 6 MB for an event, less base64's third. */
  public static final int LARGEST_BODY_BYTES = 4 << 20;

  public Route {
    roles = Set.copyOf(roles);
    if (maxBodyBytes > LARGEST_BODY_BYTES) {
      throw new IllegalArgumentException("Lambda cannot carry such a body.");
    }
  }

  /** A route for callers with one of the roles, or admins. */
  public static Route of(
      String method, String path, Function<Request, Response> action, Role role, Role... others) {
    return new Route(method, path, EnumSet.of(role, others), USUAL_BODY_BYTES, Load.LIGHT, action);
  }

  /** A route that asks for no token. */
  public static Route open(String method, String path, Function<Request, Response> action) {
    return new Route(method, path, Set.of(), USUAL_BODY_BYTES, Load.LIGHT, action);
  }

  /** A route that takes a larger body than usual is heavy, and with the largest, very heavy. */
  public Route withMaxBody(int bytes) {
    Route route = new Route(method, path, roles, bytes, load, action);
    if (bytes == LARGEST_BODY_BYTES) {
      return route.veryHeavy();
    }
    return bytes > USUAL_BODY_BYTES && load == Load.LIGHT ? route.heavy() : route;
  }

  /** A route whose body may hold photographs. It keeps its load for the bodies that hold none. */
  public Route withPhotographs() {
    return new Route(method, path, roles, LARGEST_BODY_BYTES, load, action);
  }

  /** The load of a request with a body of this length, which is -1 if it is not known. */
  public Load loadOf(long bodyBytes) {
    boolean large = bodyBytes < 0 || bodyBytes > USUAL_BODY_BYTES;
    return load == Load.LIGHT && maxBodyBytes > USUAL_BODY_BYTES && large ? Load.HEAVY : load;
  }

  /** See {@link Load#HEAVY}. */
  public Route heavy() {
    return new Route(method, path, roles, maxBodyBytes, Load.HEAVY, action);
  }

  /** See {@link Load#VERY_HEAVY}. */
  public Route veryHeavy() {
    return new Route(method, path, roles, maxBodyBytes, Load.VERY_HEAVY, action);
  }

  /** The parameters in {@code requested}, if it is this route's path. */
  Optional<Map<String, String>> match(String requested) {
    String[] wanted = path.split("/", -1);
    String[] given = requested.split("/", path.endsWith("+}") ? wanted.length : -1);
    if (given.length != wanted.length) {
      return Optional.empty();
    }
    Map<String, String> parameters = new HashMap<>();
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].startsWith("{") && !given[i].isEmpty()) {
        int nameEnd = wanted[i].length() - (wanted[i].endsWith("+}") ? 2 : 1);
        parameters.put(wanted[i].substring(1, nameEnd), given[i]);
      } else if (!wanted[i].equals(given[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(parameters);
  }
}
