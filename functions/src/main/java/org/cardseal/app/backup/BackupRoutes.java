package org.cardseal.app.backup;

import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;

/** The route that gives out a backup. */
public final class BackupRoutes {
  public static final String PATH = "/v1/backup";
  public static final int SHORTEST_PASSWORD = 8;

  private static final int LONGEST_PASSWORD = 1000;

  private BackupRoutes() {}

  public static Route of(BackupPages pages) {
    return Route.of("POST", PATH, request -> page(pages, request), Role.ADMIN).veryHeavy();
  }

  private static Response page(BackupPages pages, Request request) {
    Fields fields = request.fields().allowOnly("after", "password");
    String password = fields.has("password") ? fields.raw("password") : null;
    if (password != null
        && (password.length() < SHORTEST_PASSWORD || password.length() > LONGEST_PASSWORD)) {
      throw fields.invalid(
          "password",
          "bad-password-length",
          "this must have {} to {} characters.",
          SHORTEST_PASSWORD,
          LONGEST_PASSWORD);
    }
    BackupPage page =
        pages.page(request.caller(), fields.has("after") ? fields.raw("after") : null, password);
    return Response.of(200, "application/gzip", page.encode());
  }
}
