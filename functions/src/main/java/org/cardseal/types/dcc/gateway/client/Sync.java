package org.cardseal.types.dcc.gateway.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Failures;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.types.dcc.valuesets.ValueSets;

/** Exchanges with the gateway. A run may stop at any point, and the next goes on from there. */
public final class Sync {
  /** How often the schedule runs it. */
  public static final Duration EVERY = Duration.ofMinutes(5);

  private static final Duration SCHEDULED_BUDGET = Duration.ofMinutes(2);

  private static final Duration CRL_BUDGET = Duration.ofMinutes(8);

  /** Well within the 7 days for which a deletion must be listed. */
  private static final Duration RECONCILE_AFTER = Duration.ofDays(1);

  private static final Caller SYSTEM = new Caller("gateway-sync", Set.of());

  private final Records records;
  private final Time time;
  private final Settings settings;
  private final BatchIndex index;
  private final ClientState state;
  private final ClientKeys keys;
  private final ImportedBatches imported;
  private final ValueSets sets;
  private final Supplier<CertificateChecks> newChecks;

  public Sync(
      Records records,
      Time time,
      Settings settings,
      BatchIndex index,
      ClientState state,
      ClientKeys keys,
      ImportedBatches imported,
      ValueSets sets,
      Supplier<CertificateChecks> newChecks) {
    this.records = records;
    this.time = time;
    this.settings = settings;
    this.index = index;
    this.state = state;
    this.keys = keys;
    this.imported = imported;
    this.sets = sets;
    this.newChecks = newChecks;
  }

  /** The scheduled run, which has nothing to do for an authority that never joined a gateway. */
  public void scheduled() {
    if (state.identities().isPresent()) {
      List<String> problems = run(SCHEDULED_BUDGET).orElse(List.of());
      if (!problems.isEmpty()) {
        // Their text is partly the gateway's, so it stays out of the log.
        Failures.log(
            "Gateway sync",
            new UnavailableException("some steps: \"cardseal gateway status\" names them", null));
      }
    }
  }

  /** The scheduled download of other countries' CRLs, which is too slow for every run. */
  public void refreshCrls() {
    Optional<ClientState.Connection> connection = state.connection();
    if (connection.isPresent()) {
      Identity identity = state.identities().orElseThrow().current();
      Round round = new Round(time, CRL_BUDGET);
      try (Session session = keys.open(connection.get(), identity)) {
        new Signers(session, round, records).refreshCrls(newChecks.get());
      } catch (IOException | MalformedException e) {
        throw new UnavailableException("reading the gateway's DSCs", e);
      }
    }
  }

  /** Returns the problems, or nothing if another run is under way. */
  Optional<List<String>> run(Duration budget) {
    return state.alone(budget.plus(ClientState.GRACE), () -> new Run(budget).run());
  }

  OwnBatches ownBatches(Session session) {
    return new OwnBatches(session, records, index, time, state, imported);
  }

  /** One run, with how far it has come. */
  private final class Run {
    private final Round round;
    private final Freshness freshness = new Freshness(index);
    private final Instant start = time.now();
    private ClientState.Progress progress = state.progress();

    Run(Duration budget) {
      round = new Round(time, budget);
    }

    private List<String> run() {
      Optional<ClientState.Connection> connection = state.connection();
      if (connection.isEmpty()) {
        imported.all().stream().takeWhile(id -> !round.isOutOfTime()).forEach(imported::remove);
        return round.problems();
      }
      freshness.endAheadOf(start);
      if (progress.isAheadOf(start)) {
        // Under that clock live batches seemed expired, and both cursors may have passed them.
        progress = ClientState.Progress.NONE;
      }
      round.attempt("Connecting", () -> connectAndExchange(connection.get()));
      List<String> problems = round.problems();
      Instant syncedAt = problems.isEmpty() ? start : progress.syncedAt();
      // The clock may have changed in either direction during the run.
      Instant ranAt = Collections.max(List.of(start, time.now()));
      state.save(
          ClientState.put(
              new ClientState.Progress(
                  progress.cursor(),
                  progress.tried(),
                  progress.sent(),
                  progress.reconciledAt(),
                  syncedAt,
                  ranAt,
                  problems)));
      return problems;
    }

    private void connectAndExchange(ClientState.Connection connection) throws IOException {
      ClientState.Identities identities = state.identities().orElseThrow();
      try (Session session = open(connection, identities)) {
        if (!session.identity().equals(identities.current())) {
          // With the progress reset, the next steps sign everything again with the new key.
          progress = ClientState.Progress.NONE;
          String former = identities.current().upload().thumbprint();
          state.save(
              ClientState.put(new ClientState.Identities(session.identity(), null, former)),
              ClientState.put(progress));
          keys.forgetTlsKey(identities.current());
        }
        exchange(session);
      }
    }

    /**
     * Connects with the next keys if the gateway has enrolled them, and else with the present ones.
     */
    private Session open(ClientState.Connection connection, ClientState.Identities identities)
        throws IOException {
      Identity next = identities.next();
      if (next == null) {
        return keys.open(connection, identities.current());
      }
      try {
        return keys.open(connection, next);
      } catch (IOException notEnrolledYet) {
        return keys.open(connection, identities.current());
      }
    }

    private void exchange(Session session) {
      OwnBatches own = ownBatches(session);
      long sent = own.send(round, progress.sent());
      // Revocations come before signers, so that no signer is trusted ahead of its revocations.
      IndexWalk walk = IndexWalk.from(progress, session, round, imported, own);
      round.attempt("Reading the index", walk::run);
      round.attempt("Reading the DSCs", () -> exchangeSigners(session, walk));
      Instant cursor = walk.cursor();
      Instant reconciledAt = progress.reconciledAt();
      if (walk.isFinished() && !start.isBefore(reconciledAt.plus(RECONCILE_AFTER))) {
        IndexWalk whole = IndexWalk.whole(session, round, imported, own);
        if (round.attempt("Reading the index", whole::run) && whole.isFinished()) {
          cursor = whole.cursor();
          reconciledAt = reconcile(session, own, whole) ? start : reconciledAt;
        }
      }
      progress =
          new ClientState.Progress(
              cursor,
              walk.tried(),
              sent,
              reconciledAt,
              progress.syncedAt(),
              progress.ranAt(),
              List.of());
    }

    private void exchangeSigners(Session session, IndexWalk walk) throws IOException {
      Signers signers = new Signers(session, round, records);
      signers.sendOwn();
      Instant until =
          start.plus(Duration.ofHours(settings.number("GATEWAY_FRESH_HOURS", 72, 2, 24 * 90)));
      Set<String> countries = signers.takeInOthers(newChecks.get());
      freshness.renew(countries.stream().filter(walk::isCompleteFor).toList(), start, until);
    }

    /**
     * Finds what following the index misses: a deletion that is no longer listed, or a batch that
     * was lost.
     */
    private boolean reconcile(Session session, OwnBatches own, IndexWalk walk) {
      int failuresBefore = round.failures();

      for (String id : imported.all()) {
        if (!walk.sawLive(id) && !round.isOutOfTime()) {
          round.attempt(
              "Batch " + id,
              () -> {
                if (session.gateway().download(id).expecting(200, 404, 410).status() != 200) {
                  imported.remove(id);
                }
              });
        }
      }
      own.reconcile(round, walk::sawLive);
      boolean done = round.failures() == failuresBefore && !round.isOutOfTime();
      round.attempt("Reading the value sets", () -> takeInValueSets(session.gateway()));
      return done;
    }

    private void takeInValueSets(GatewayClient gateway) throws IOException {

      for (JsonNode id : Json.parse(gateway.get("/valuesets").expecting(200).body())) {
        if (!round.isOutOfTime()) {
          String path = "/valuesets/" + URLEncoder.encode(id.asText(), UTF_8);
          round.attempt(
              "Value set " + Refusal.quote(id.asText()),
              () -> sets.load(SYSTEM, gateway.get(path).expecting(200).body()));
        }
      }
    }
  }
}
