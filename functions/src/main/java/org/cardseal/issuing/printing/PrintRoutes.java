package org.cardseal.issuing.printing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.PrintRun;
import org.cardseal.documents.pdf.Printout;
import org.cardseal.issuing.registry.CardRecord;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.Issuing;
import org.cardseal.issuing.registry.IssuingRoutes;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.FileHeaders;

/** The routes that print. A print file is the card itself, so each needs the issuer's role. */
public final class PrintRoutes {
  /** Fits a Lambda's reply together with the artwork, and fills whole sheets of any layout. */
  public static final int MAX_RUN = 240;

  private static final List<String> LAYOUTS = List.of("pages", "sheets");

  private interface Printing<T> {
    T print(PrintRun run) throws IOException;
  }

  /** The cards that a request names, and their codes, all read before any is printed. */
  private record Selection(Map<String, CardRecord> cards, Function<CardRecord, Bytes> codes) {
    CardRecord card(String id) {
      return Registry.pick(cards, id);
    }

    /** The code of a card that may still be handed out. */
    Bytes liveCode(CardRecord card) {
      if (card.revokedAt() != null) {
        throw Refusal.gone("card-revoked", "This card has been revoked.");
      }
      return codes.apply(card);
    }
  }

  private final Backend backend;
  private final CredentialTypes types;
  private final Registry registry;

  private PrintRoutes(Backend backend, CredentialTypes types) {
    this.backend = backend;
    this.types = types;
    registry = new Registry(backend.records());
  }

  public static List<Route> of(Backend backend, CredentialTypes types) {
    PrintRoutes routes = new PrintRoutes(backend, types);
    return List.of(
        Route.of("GET", "/v1/cards/{id}/{file}", routes::file, Role.ISSUER),
        Route.of("POST", "/v1/cards/files", routes::files, Role.ISSUER),
        Route.of("POST", "/v1/cards/preview", routes::preview, Role.ISSUER),
        Route.of("POST", "/v1/prints", routes::run, Role.ISSUER));
  }

  /** The object that holds the artwork of one face, as a PDF of one page. */
  public static String artworkName(String type, String face) {
    return "artwork/v1/" + type + "/" + face + ".pdf";
  }

  private Response file(Request request) {
    CardRecord card = registry.byId(request.parameter("id"));
    CredentialType type = types.named(card.type());
    String file = request.parameter("file");
    Bytes code = registry.codes(List.of(card)).apply(card);
    Optional<Printout> printout = printout(type, file);
    Bytes content =
        printout.isEmpty()
            ? type.files(code, backend.settings()).get(file)
            : with(
                type,
                run -> {
                  run.add(faces(printout.get(), code));
                  return run.pages();
                });
    if (content == null) {
      throw Refusal.notFound("unknown-file", "This type of card has no such file.");
    }
    return Response.of(200, FileHeaders.of(file).contentType(), content);
  }

  private Response files(Request request) {
    ObjectNode reply = Json.object();
    ArrayNode results = reply.putArray("results");
    List<String> ids = ids(request.fields().allowOnly("ids"), IssuingRoutes.MAX_BATCH);
    Selection selection = selection(ids);
    CredentialTypes current = types.forOneRequest();
    for (String id : ids) {
      try {
        CardRecord card = selection.card(id);
        Map<String, Bytes> files =
            current.named(card.type()).files(selection.liveCode(card), backend.settings());
        results.addObject().put("status", 200).set("files", Json.tree(files));
      } catch (Refusal refusal) {
        Problem problem = Problem.of(refusal);
        results.addObject().put("status", problem.status()).set("problem", Json.tree(problem));
      }
    }
    return Response.json(200, reply);
  }

  private Response preview(Request request) {
    Fields fields = request.fields();
    CredentialType type = types.of(fields);
    Bytes unsealed = new Issuing(backend, types).rehearse(fields);
    List<Face> faces = faces(type.printouts().get(0), unsealed);
    List<Bytes> pictures = with(type, run -> run.preview(faces));
    List<Map<String, Object>> shown =
        IntStream.range(0, faces.size())
            .mapToObj(
                i -> Map.<String, Object>of("name", faces.get(i).name(), "png", pictures.get(i)))
            .toList();
    return Response.json(200, Map.of("faces", shown));
  }

  /** One card that cannot be printed does not hold up the others. */
  private Response run(Request request) {
    Fields fields = request.fields().allowOnly("type", "ids", "file", "layout");
    CredentialType type = types.of(fields).forOneRequest();
    List<String> files = type.printouts().stream().map(Printout::file).toList();
    Printout printout =
        printout(type, fields.has("file") ? fields.choice("file", files) : files.get(0))
            .orElseThrow();
    boolean sheets = fields.has("layout") && fields.choice("layout", LAYOUTS).equals("sheets");
    List<String> ids = ids(fields, MAX_RUN);
    Selection selection = selection(ids);
    ArrayNode leftOut = Json.object().arrayNode();
    Map<String, Object> reply = new HashMap<>(Map.of("leftOut", leftOut));
    return with(
        type,
        run -> {
          for (String id : ids) {
            try {
              CardRecord card = selection.card(id);
              if (!card.type().equals(type.type())) {
                throw Refusal.conflict("card-of-another-type", "This card is of another type.");
              }
              run.add(faces(printout, selection.liveCode(card)));
            } catch (Refusal refusal) {
              leftOut.addObject().put("id", id).set("problem", Json.tree(Problem.of(refusal)));
            }
          }
          if (leftOut.size() < ids.size()) {
            reply.put("pdf", sheets ? run.sheets() : run.pages());
          }
          return Response.json(200, reply);
        });
  }

  private List<Face> faces(Printout printout, Bytes code) {
    return printout.layout().faces(code, backend.settings());
  }

  private <T> T with(CredentialType type, Printing<T> printing) {
    try (PrintRun run =
        new PrintRun(face -> backend.objects().read(artworkName(type.type(), face)))) {
      return printing.print(run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Selection selection(List<String> ids) {
    Map<String, CardRecord> cards = registry.byIds(ids);
    return new Selection(cards, registry.codes(cards.values()));
  }

  private static Optional<Printout> printout(CredentialType type, String file) {
    return type.printouts().stream().filter(printout -> printout.file().equals(file)).findFirst();
  }

  private static List<String> ids(Fields fields, int most) {
    JsonNode ids = fields.required("ids");
    if (!ids.isArray()
        || ids.isEmpty()
        || ids.size() > most
        || !ids.valueStream().allMatch(JsonNode::isTextual)) {
      throw fields.invalid(
          "ids", "bad-id-list", "this must be an array of 1 to {} identifiers.", most);
    }
    return ids.valueStream().map(JsonNode::asText).toList();
  }
}
