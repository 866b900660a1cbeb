package org.cardseal.issuing.uploads;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.table.Setting;
import org.cardseal.documents.table.Table;
import org.cardseal.documents.table.TableException;
import org.cardseal.documents.table.TableReader;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;

/** The routes that read a clerk's table. A file too large for one request is uploaded in pieces. */
public final class TableRoutes {
  private final CredentialTypes types;
  private final Uploads uploads;

  private TableRoutes(CredentialTypes types, Uploads uploads) {
    this.types = types;
    this.uploads = uploads;
  }

  public static List<Route> of(CredentialTypes types, Uploads uploads) {
    TableRoutes routes = new TableRoutes(types, uploads);
    return List.of(
        Route.of("POST", "/v1/uploads", routes::upload, Role.ISSUER)
            .withMaxBody(2 * Uploads.PIECE_BYTES),
        Route.of("POST", "/v1/tables", routes::table, Role.ISSUER)
            .withMaxBody(Route.LARGEST_BODY_BYTES));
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
      Table table =
          new TableReader(type.type().name(), type.columns(), settings(fields)).read(file);
      return Response.json(200, TablePage.of(table, from));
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
