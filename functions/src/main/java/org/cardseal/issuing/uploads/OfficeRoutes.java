package org.cardseal.issuing.uploads;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.ArtworkFile;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.table.Setting;
import org.cardseal.documents.table.Table;
import org.cardseal.documents.table.TableException;
import org.cardseal.documents.table.TableReader;
import org.cardseal.issuing.printing.PrintRoutes;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;

/** The routes that describe the types, read a clerk's table, and store artwork. None seals. */
public final class OfficeRoutes {
  /** Of rows as JSON. With escaping, this stays within a Lambda's reply of 6 MB. */
  private static final int PAGE_BYTES = 3 << 20;

  private final Backend backend;
  private final CredentialTypes types;
  private final Uploads uploads;

  private OfficeRoutes(Backend backend, CredentialTypes types) {
    this.backend = backend;
    this.types = types;
    uploads = new Uploads(backend);
  }

  public static List<Route> of(Backend backend, CredentialTypes types) {
    OfficeRoutes routes = new OfficeRoutes(backend, types);
    return List.of(
        Route.of("GET", "/v1/types", routes::types, Role.ISSUER, Role.REVOKER, Role.AUDITOR),
        Route.of("POST", "/v1/uploads", routes::upload, Role.ISSUER)
            .withMaxBody(2 * Uploads.PIECE_BYTES),
        Route.of("POST", "/v1/tables", routes::table, Role.ISSUER)
            .withMaxBody(Route.LARGEST_BODY_BYTES),
        Route.of("PUT", "/v1/artwork/{type}/{face}", routes::storeArtwork, Role.ADMIN)
            .withMaxBody(Route.LARGEST_BODY_BYTES),
        Route.of("DELETE", "/v1/artwork/{type}/{face}", routes::removeArtwork, Role.ADMIN));
  }

  private Response types(Request request) {
    List<String> stored = backend.objects().list("artwork/");
    List<TypeDescription> described =
        types.names().stream()
            .map(name -> TypeDescription.of(types.named(name), backend, stored))
            .toList();
    return Response.json(200, Map.of("types", described));
  }

  private Response upload(Request request) {
    Fields fields = request.fields().allowOnly("key", "index", "data");
    Bytes data = fields.file("data");
    if (data.length() > Uploads.PIECE_BYTES) {
      throw fields.invalid(
          "data", "piece-too-large", "a piece may have {} bytes.", Uploads.PIECE_BYTES);
    }
    uploads.put(
        request.caller(), key(fields), count(fields, "index", Uploads.MAX_PIECES - 1), data);
    return Response.empty(204);
  }

  /** Reads the whole file for each page of rows, so that nothing readable is ever stored. */
  private Response table(Request request) {
    Fields fields = request.fields().allowOnly("type", "data", "key", "pieces", "settings", "from");
    CredentialType type = types.of(fields);
    int from = fields.has("from") ? count(fields, "from", TableReader.MAX_ROWS) : 0;
    Bytes file =
        fields.has("key")
            ? uploads.join(
                request.caller(), key(fields), count(fields, "pieces", Uploads.MAX_PIECES))
            : fields.file("data");
    try {
      Table table = new TableReader(type.type(), type.columns(), settings(fields)).read(file);
      return Response.json(200, page(table, from));
    } catch (TableException refusal) {
      return Response.of(
          Problem.of(Refusal.invalid("table-unreadable", "{}", refusal.sentence())),
          refusal
              .setting()
              .map(
                  setting ->
                      Map.of("setting", setting.option(), "answers", (Object) refusal.answers()))
              .orElse(Map.of()));
    }
  }

  private static ObjectNode page(Table table, int from) {
    int total = table.rows().size();
    int start = Math.min(from, total);
    int end = start;
    for (int bytes = 0; end < total && bytes < PAGE_BYTES; end++) {
      bytes += Bytes.utf8(Json.text(table.rows().get(end))).length();
    }
    List<Table.Row> rows = table.rows().subList(start, end);
    return Json.tree(new Table(table.headers(), table.ignored(), table.notes(), rows))
        .put("total", total);
  }

  private Response storeArtwork(Request request) {
    Face face = face(request);
    Bytes pdf = ArtworkFile.toPdf(request.fields().allowOnly("data").file("data"), face);
    backend.objects().put(PrintRoutes.artworkName(request.parameter("type"), face.name()), pdf);
    return audited(request, "artwork.stored");
  }

  private Response removeArtwork(Request request) {
    Face face = face(request);
    backend.objects().delete(PrintRoutes.artworkName(request.parameter("type"), face.name()));
    return audited(request, "artwork.removed");
  }

  private Response audited(Request request, String action) {
    Map<String, String> details =
        Map.of("type", request.parameter("type"), "face", request.parameter("face"));
    backend.records().commit(AuditTrail.entry(backend, request.caller(), action, details));
    return Response.empty(204);
  }

  private Face face(Request request) {
    return types.named(request.parameter("type")).artworkFaces(backend.settings()).stream()
        .filter(face -> face.name().equals(request.parameter("face")))
        .findFirst()
        .orElseThrow(
            () -> Refusal.notFound("unknown-face", "This type takes no artwork for such a face."));
  }

  private static Map<Setting, String> settings(Fields request) {
    Map<Setting, String> settings = new EnumMap<>(Setting.class);
    if (request.has("settings")) {
      Fields given = request.object("settings");
      given.allowOnly(Arrays.stream(Setting.values()).map(Setting::option).toArray(String[]::new));
      Arrays.stream(Setting.values())
          .filter(setting -> given.has(setting.option()))
          .forEach(setting -> settings.put(setting, given.raw(setting.option())));
    }
    return settings;
  }

  private static Bytes key(Fields fields) {
    Bytes key = fields.file("key");
    if (key.length() != Uploads.KEY_BYTES) {
      throw fields.invalid(
          "key", "bad-upload-key", "this must be {} random bytes.", Uploads.KEY_BYTES);
    }
    return key;
  }

  private static int count(Fields fields, String name, int most) {
    JsonNode value = fields.required(name);
    if (!value.isInt() || value.asInt() < 0 || value.asInt() > most) {
      throw fields.invalid(name, "bad-count", "this must be a whole number from 0 to {}.", most);
    }
    return value.asInt();
  }
}
