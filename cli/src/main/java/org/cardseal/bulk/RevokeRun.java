package org.cardseal.bulk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cardseal.bulk.Outcome.State;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.documents.table.Column;
import org.cardseal.issuing.registry.CardView;
import org.cardseal.issuing.registry.Reason;
import org.cardseal.issuing.uploads.TypeDescription;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;

/** Checks and revokes the rows of one table. */
public final class RevokeRun {
  private static final String SERIAL = "serial";
  private static final String REASON = "reason";
  private static final int BATCH = 20;

  private interface Call {
    Reply make(ObjectNode row) throws IOException;
  }

  private final ApiClient api;
  private final PrintWriter progress;
  private final List<Outcome> outcomes;

  public RevokeRun(ApiClient api, PrintWriter progress, List<Outcome> outcomes) {
    this.api = api;
    this.progress = progress;
    this.outcomes = outcomes;
  }

  /** The serial, under the headers that its type knows it by, and a reason. */
  public static List<Column> columns(TypeDescription type) {
    Column serial = Column.serial(SERIAL, "Serial number");
    for (Column column : type.columns()) {
      if (column.kind() == Column.Kind.SERIAL) {
        serial =
            serial.or(column.name(), column.label()).or(column.headers().toArray(String[]::new));
      }
    }
    return List.of(serial, Column.text(REASON, "Reason").optional());
  }

  /**
   * Learns what would be refused and what is revoked already.
   *
   * @param usualReason for the rows that give none; may be empty
   */
  public void check(String usualReason) throws IOException {
    for (Outcome outcome : Outcome.in(State.NOT_DONE, outcomes)) {
      ObjectNode values = outcome.row.values();
      String reason = values.path(REASON).asText(usualReason).toLowerCase(Locale.ROOT);
      try {
        Reason.of(Fields.of(values.put(REASON, reason)));
      } catch (Refusal refusal) {
        outcome.refuse(
            reason.isEmpty() ? "reason: give one here, or with --reason." : refusal.detail());
      }
    }
    each(
        "Checking",
        row ->
            api.get(
                "/v1/cards?type=%s&serial=%s"
                    .formatted(
                        row.path("type").asText(), ApiClient.escape(row.path(SERIAL).asText()))));
  }

  public void revoke() throws IOException {
    each("Revoking", row -> api.post("/v1/revocations", row));
  }

  private void each(String task, Call call) throws IOException {
    Batches.run(
        Outcome.in(State.NOT_DONE, outcomes),
        BATCH,
        new ProgressBar(progress, task),
        batch -> {
          List<Reply> replies = new ArrayList<>();
          for (Outcome outcome : batch) {
            Reply reply = call.make(outcome.row.values());
            replies.add(reply.status() == 400 || reply.status() == 404 ? reply : reply.orThrow());
          }
          return replies;
        },
        (batch, replies) ->
            IntStream.range(0, batch.size()).forEach(i -> note(batch.get(i), replies.get(i))));
  }

  private static void note(Outcome outcome, Reply reply) {
    if (!reply.succeeded()) {
      outcome.refuse(reply.problem());
    } else if (reply.as(CardView.class).revokedAt() != null) {
      outcome.state = reply.status() == 201 ? State.REVOKED : State.ALREADY_REVOKED;
    }
  }
}
