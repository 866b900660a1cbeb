package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.ports.Records;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;

/**
 * One pass along the gateway's index, taking in new batches and dropping deleted ones. Batches that
 * failed in an earlier run come last, so that they cannot keep newer ones from arriving.
 */
final class IndexWalk {
  /** The EU's gateway dates a batch before it commits it, so the last minute is read again. */
  private static final Duration OVERLAP = Duration.ofMinutes(1);

  private final Session session;
  private final Round round;
  private final ImportedBatches imported;
  private final OwnBatches own;
  private final Function<List<IndexPage.Line>, Set<String>> had;
  private final Instant triedBefore;
  private final Set<String> live = new HashSet<>();

  /** The listed batches that we still lack, by identifier. */
  private final Map<String, IndexPage.Line> lacking = new HashMap<>();

  private Instant reached;
  private boolean finished;

  private IndexWalk(
      Session session,
      Round round,
      ImportedBatches imported,
      OwnBatches own,
      Instant cursor,
      Instant triedBefore,
      Function<List<IndexPage.Line>, Set<String>> had) {
    this.session = session;
    this.round = round;
    this.imported = imported;
    this.own = own;
    this.had = had;
    this.triedBefore = triedBefore;
    this.reached = cursor;
  }

  static IndexWalk from(
      ClientState.Progress progress,
      Session session,
      Round round,
      ImportedBatches imported,
      OwnBatches own) {
    return new IndexWalk(
        session, round, imported, own, progress.cursor(), progress.tried(), imported::among);
  }

  /**
   * From the beginning. We already have nearly every batch, so their identifiers are read in one
   * query.
   */
  static IndexWalk whole(Session session, Round round, ImportedBatches imported, OwnBatches own) {
    Set<String> all = Set.copyOf(imported.all());
    return new IndexWalk(
        session, round, imported, own, IndexPage.BEGINNING, Instant.MAX, lines -> all);
  }

  void run() throws IOException {
    Instant since = reached.equals(IndexPage.BEGINNING) ? reached : reached.minus(OVERLAP);
    while (!finished) {
      IndexPage page = session.gateway().index(since);
      List<IndexPage.Line> lines = page.batches();
      for (int at = 0; at < lines.size(); at += Records.MAX_AT_ONCE) {
        if (!takeIn(lines.subList(at, Math.min(lines.size(), at + Records.MAX_AT_ONCE)))) {
          return;
        }
      }
      finished = !page.more() || lines.isEmpty();
      since = finished ? since : next(since, lines.get(lines.size() - 1).date());
    }
    List<IndexPage.Line> retries = new ArrayList<>(lacking.values());
    retries.removeIf(this::isNew);
    // In another order each time, so that a few which always time out hold up no other.
    Collections.shuffle(retries);
    retries.stream().takeWhile(line -> !round.isOutOfTime()).forEach(this::attempt);
  }

  /** The date to go on from. It is before any batch that could not be taken in. */
  Instant cursor() {
    return lacking.values().stream()
        .map(line -> line.date().minusSeconds(1))
        .reduce(reached, (a, b) -> a.isBefore(b) ? a : b);
  }

  /** The date up to which every batch has been tried, in this run or before. */
  Instant tried() {
    return reached.isAfter(triedBefore) ? reached : triedBefore;
  }

  /** Whether it came to the end of the index. */
  boolean isFinished() {
    return finished;
  }

  /** Whether we now have every batch of {@code country}. */
  boolean isCompleteFor(String country) {
    return finished && lacking.values().stream().noneMatch(line -> line.country().equals(country));
  }

  /** Whether the index listed this batch, and not as deleted. */
  boolean sawLive(String batchId) {
    return live.contains(batchId);
  }

  /** Asks for the last date again, as the EU's gateway may end a page in the middle of one. */
  private static Instant next(Instant since, Instant last) throws IOException {
    if (!last.isAfter(since)) {
      throw new IOException("the index does not move on from " + since);
    }
    Instant justBefore = last.minusMillis(1);
    return justBefore.isAfter(since) ? justBefore : last;
  }

  /** Returns false if the time ran out. */
  private boolean takeIn(List<IndexPage.Line> lines) {
    Set<String> have = had.apply(lines);
    for (IndexPage.Line line : lines) {
      String id = line.batchId();
      if (round.isOutOfTime()) {
        lacking.put(id, line);
        return false;
      } else if (line.deleted()) {
        lacking.remove(id);
        if (live.remove(id) || have.contains(id)) {
          imported.remove(id);
        }
      } else if (live.add(id) && !have.contains(id)) {
        lacking.put(id, line);
        if (isNew(line)) {
          attempt(line);
        }
      }
      // A gateway whose clock was ahead may yet add lines before those that it dated then.
      if (line.date().isAfter(reached) && !line.date().isAfter(round.now())) {
        reached = line.date();
      }
    }
    return true;
  }

  private boolean isNew(IndexPage.Line line) {
    return line.date().isAfter(triedBefore);
  }

  private void attempt(IndexPage.Line line) {
    String country = line.country();
    if (session.participants().uploaders().stream()
        .noneMatch(one -> one.country().equals(country))) {
      round.note("The batches of " + country + " cannot be checked: it has no upload certificate.");
    } else if (round.attempt("Batch " + line.batchId() + " of " + country, () -> download(line))) {
      lacking.remove(line.batchId());
    }
  }

  private void download(IndexPage.Line line) throws IOException {
    GatewayClient.Answer answer = session.gateway().download(line.batchId()).expecting(200, 410);
    if (answer.status() == 410) {
      return;
    }
    Cms message = Cms.read(answer.body());
    BatchContent content =
        BatchContent.readLeniently(
            message
                .verifiedContent()
                .orElseThrow(() -> new MalformedException("its signature does not hold")));
    session.participants().requireUploader(message.signer(), content.country());
    if (!content.country().equals(line.country())) {
      throw new MalformedException("its content is from " + content.country());
    } else if (content.expires().isAfter(round.now())) {
      own.takeBackIfForgotten(line.batchId(), message.signer(), content);
      imported.add(line.batchId(), content);
    }
  }
}
