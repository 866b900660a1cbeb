package org.cardseal.issuing.uploads;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.table.Heading;
import org.cardseal.documents.table.Instructions;
import org.cardseal.documents.table.Setting;
import org.cardseal.documents.table.Table;
import org.cardseal.documents.table.TableException;
import org.cardseal.documents.table.TableReader;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.RegisterSettings;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Settings;

/** The routes that read a clerk's table. A file too large for one request is uploaded in pieces. */
public final class TableRoutes {
  private final CredentialTypes types;
  private final Uploads uploads;
  private final Function<CredentialType, TypeDescription> descriptions;

  private TableRoutes(
      CredentialTypes types,
      Uploads uploads,
      Function<CredentialType, TypeDescription> descriptions) {
    this.types = types;
    this.uploads = uploads;
    this.descriptions = descriptions;
  }

  public static List<Route> of(
      CredentialTypes types,
      Uploads uploads,
      Settings settings,
      Supplier<RegisterSettings> register) {
    TableRoutes routes =
        new TableRoutes(
            types,
            uploads,
            type ->
                TypeDescription.of(
                    type.forOneRequest(),
                    settings,
                    Artworks.none(),
                    register.get(),
                    /* issued= */ true));
    return List.of(
        Route.of("POST", "/v1/uploads", routes::upload, Role.ISSUER, Role.REVOKER)
            .withMaxBody(2 * Uploads.PIECE_BYTES),
        Route.of("POST", "/v1/tables", routes::table, Role.ISSUER, Role.REVOKER)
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
    Fields fields =
        request
            .fields()
            .allowOnly(
                "type", "data", "key", "pieces", "settings", "columns", "words", "from", "purpose");
    Function<Bytes, Table> reader = reader(fields);
    int from = fields.has("from") ? count(fields, "from", TableReader.MAX_ROWS) : 0;
    Bytes file =
        fields.has("key")
            ? uploads.join(
                request.caller(), key(fields), count(fields, "pieces", Uploads.MAX_PIECES))
            : fields.file("data");
    try {
      return Response.json(200, TablePage.of(reader.apply(file), from));
    } catch (TableException refusal) {
      return Response.of(
          Problem.of(Refusal.invalid("table-unreadable", "{}", refusal.coded())), remedy(refusal));
    }
  }

  /** The members that a user needs to settle the matter. */
  private static Map<String, Object> remedy(TableException refusal) {
    return refusal
        .setting()
        .map(
            setting ->
                Map.<String, Object>of("setting", setting.option(), "answers", refusal.answers()))
        .orElse(refusal.headings().isEmpty() ? Map.of() : Map.of("headings", refusal.headings()));
  }

  private Function<Bytes, Table> reader(Fields request) {
    Instructions given =
        new Instructions(settings(request), texts(request, "columns"), texts(request, "words"));
    if (!request.has("purpose")
        || request.choice("purpose", List.of("issue", "revoke")).equals("issue")) {
      TypeDescription type = descriptions.apply(types.of(request));
      return file -> IssuingTable.read(type, given, file);
    }
    RevocationTable table =
        new RevocationTable(
            types.names().stream().map(types::named).map(descriptions).toList(),
            request.isFilled("type") ? types.of(request).type().name() : "");
    return file -> table.read(given, file);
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

  private static Map<String, String> texts(Fields request, String name) {
    if (!request.has(name)) {
      return Map.of();
    }
    Set<Map.Entry<String, JsonNode>> members = request.object(name).json().properties();
    if (members.size() > Heading.MOST || !members.stream().allMatch(TableRoutes::isShortText)) {
      throw request.invalid(
          name,
          "bad-table-words",
          "this may have {} members, each a text with a name, both of up to {} characters.",
          Heading.MOST,
          Heading.LONGEST);
    }
    return members.stream()
        .collect(Collectors.toMap(Map.Entry::getKey, member -> member.getValue().asText()));
  }

  private static boolean isShortText(Map.Entry<String, JsonNode> member) {
    return member.getValue().isTextual()
        && Math.max(member.getKey().length(), member.getValue().asText().length())
            <= Heading.LONGEST;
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
