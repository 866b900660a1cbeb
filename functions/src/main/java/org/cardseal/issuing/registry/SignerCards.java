package org.cardseal.issuing.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;

/** Lists the cards that a key sealed and that are still in use, to reissue after its withdrawal. */
public final class SignerCards {
  /**
   * The identifiers gone through for one page, which may so hold anything from no card to this
   * many.
   */
  private static final int STRIDE = 2000;

  private final Backend backend;

  private SignerCards(Backend backend) {
    this.backend = backend;
  }

  public static Route route(Backend backend) {
    return Route.of("GET", "/v1/keys/{id}/cards", new SignerCards(backend)::page, Role.AUDITOR);
  }

  private Response page(Request request) {
    Fields query = request.query().allowOnly("after");
    String after = query.has("after") ? query.raw("after") : "";
    if (!after.matches("|[0-9a-f]{32}")) {
      throw query.invalid(
          "after", "bad-page-cursor", "this must be the \"next\" of an earlier page.");
    }
    SealKey key = new Keyring(backend.records()).seal(request.parameter("id"));
    List<Item> pointers = key.chain().isEmpty() ? List.of() : pointers(after);
    Bytes signer = key.chain().isEmpty() ? Bytes.EMPTY : JvmCrypto.digest(key.chain().get(0));
    Stream<Registry.Pointer> signed =
        pointers.stream()
            .map(item -> item.as(Registry.Pointer.class))
            .filter(pointer -> pointer.signer().equals(signer));
    ObjectNode reply = Json.object();
    new Registry(backend.records())
        .cards(signed)
        .filter(this::isInUse)
        .map(CardRecord::toJson)
        .forEach(reply.putArray("cards")::add);
    if (pointers.size() == STRIDE) {
      reply.put("next", pointers.get(STRIDE - 1).key().sort());
    }
    return Response.json(200, reply);
  }

  /** A shard is an identifier's first digit, so going through the shards keeps the order. */
  private List<Item> pointers(String after) {
    List<Item> found = new ArrayList<>();
    int first = after.isEmpty() ? 0 : Character.digit(after.charAt(0), Registry.ID_SHARDS);
    for (int shard = first; shard < Registry.ID_SHARDS && found.size() < STRIDE; shard++) {
      found.addAll(
          backend.records().query(Key.shard(Registry.IDS, shard), after, STRIDE - found.size()));
    }
    return found;
  }

  private boolean isInUse(CardRecord card) {
    LocalDate today = LocalDate.ofInstant(backend.now(), ZoneOffset.UTC);
    return card.revokedAt() == null && (card.expires() == null || !card.expires().isBefore(today));
  }
}
