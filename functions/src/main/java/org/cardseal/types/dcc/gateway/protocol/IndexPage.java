package org.cardseal.types.dcc.gateway.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.json.Json;

/** A page of the batch index, oldest change first (Annex I 9.5.1.2.1). */
public record IndexPage(boolean more, List<Line> batches) {
  public static final int MAX_LINES = 1000;

  /** The date with which a reader starts. */
  public static final Instant BEGINNING = Instant.parse("2021-06-01T00:00:00Z");

  public static final IndexPage EMPTY = new IndexPage(false, List.of());

  /** A batch. {@code date} is when it was added or, if it is deleted, when that happened. */
  public record Line(String batchId, String country, Instant date, boolean deleted) {}

  public IndexPage {
    batches = List.copyOf(batches);
  }

  /**
   * Reads a gateway's reply.
   *
   * @throws MalformedException if any line is unsound, since skipping one could lose a batch
   */
  public static IndexPage read(Bytes reply) {
    JsonNode json = Json.parse(reply);
    if (!json.path("batches").isArray() || !json.path("more").isBoolean()) {
      throw new MalformedException("the index must have more and batches");
    }
    List<Line> lines = new ArrayList<>();
    for (JsonNode line : json.path("batches")) {
      String id = Wire.text(line, "batchId");
      if (!Wire.isBatchId(id) || !line.path("deleted").isBoolean()) {
        throw new MalformedException("each line of the index must have a UUID and deleted");
      }
      lines.add(
          new Line(
              id, Wire.country(line), Wire.time(line, "date"), line.path("deleted").asBoolean()));
    }
    return new IndexPage(json.path("more").asBoolean(), lines);
  }
}
