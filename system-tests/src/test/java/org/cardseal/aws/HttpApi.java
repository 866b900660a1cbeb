package org.cardseal.aws;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** How API Gateway picks a route: a whole match first, and else the longest greedy one. */
record HttpApi(List<Route> routes) {
  /** {@code method} may be {@code ANY}. */
  record Route(String method, String path, String function) {
    private boolean matches(String askedMethod, String askedPath) {
      // SAM writes a working permission for no other greedy name.
      String pattern = path.replace("{proxy+}", ".+").replaceAll("\\{\\w+}", "[^/]+");
      return (method.equals("ANY") || method.equals(askedMethod)) && askedPath.matches(pattern);
    }

    private int rank() {
      return (path.endsWith("+}") ? 0 : 1000)
          + 2 * path.replaceAll("\\{.+?}", "").length()
          + (method.equals("ANY") ? 0 : 1);
    }
  }

  Optional<String> functionFor(String method, String path) {
    return routes.stream()
        .filter(route -> route.matches(method, path))
        .max(Comparator.comparing(Route::rank))
        .map(Route::function);
  }
}
