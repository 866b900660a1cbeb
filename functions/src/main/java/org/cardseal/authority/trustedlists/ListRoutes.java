package org.cardseal.authority.trustedlists;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Role;

/** The routes by which an admin sees the trusted lists, and loads them from files. */
public final class ListRoutes {
  public static final String PATH = "/v1/trusted-lists";

  private final ListDesk desk;

  private ListRoutes(ListDesk desk) {
    this.desk = desk;
  }

  public static List<Route> of(ListDesk desk) {
    ListRoutes routes = new ListRoutes(desk);
    return List.of(
        Route.of("GET", PATH, request -> Response.json(200, desk.view()), Role.AUDITOR),
        Route.of("POST", PATH, routes::load, Role.ADMIN).withMaxBody(Route.LARGEST_BODY_BYTES),
        Route.of("POST", PATH + "/refresh", request -> routes.refresh(), Role.ADMIN));
  }

  private Response load(Request request) {
    Fields fields = request.fields().allowOnly("list");
    try {
      desk.load(request.caller(), ListFile.of(unpacked(fields.file("list"))));
    } catch (MalformedException e) {
      throw fields.invalid("list", "list-refused", "{}.", Reasons.of(e));
    }
    return Response.json(202, desk.view());
  }

  private Response refresh() {
    desk.refresh();
    return Response.json(202, desk.view());
  }

  /** The largest lists fit a request only as gzip. */
  private static Bytes unpacked(Bytes sent) {
    if (sent.length() < 2 || (sent.at(0) | sent.at(1) << 8) != GZIPInputStream.GZIP_MAGIC) {
      return sent;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(sent.toArray()))) {
      byte[] list = in.readNBytes(ListFile.MAX_BYTES + 1);
      if (list.length > ListFile.MAX_BYTES) {
        throw new MalformedException("the list is larger than " + ListFile.MAX_BYTES + " bytes");
      }
      return Bytes.of(list);
    } catch (IOException e) {
      throw new MalformedException("the gzip is damaged or cut short", e);
    }
  }
}
