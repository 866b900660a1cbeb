package org.cardseal.types.dcc.gateway.client;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.batch.BatchIndex;

/** What keeps revocations from crossing the gateway, for the authority's status. It only reads. */
public final class ClientWarnings {
  /** Six runs of the schedule, so that a restart or one slow run is no cause for alarm. */
  private static final Duration SILENT_AFTER = Sync.EVERY.multipliedBy(6);

  private final Records records;
  private final Time time;
  private final BatchIndex index;
  private final ClientState state;

  public ClientWarnings(Records records, Time time, BatchIndex index, ClientState state) {
    this.records = records;
    this.time = time;
    this.index = index;
    this.state = state;
  }

  /** Each says what is wrong and what to do. An authority that has joined no gateway has none. */
  public List<Coded> all() {
    if (state.connection().isEmpty()) {
      return List.of();
    }
    Instant now = time.now();
    ClientState.Progress progress = state.progress();
    List<Coded> warnings = new ArrayList<>();
    trouble(progress, now).ifPresent(warnings::add);
    // While the sync works, a batch that waits for its next run is no trouble.
    if (!warnings.isEmpty() && OwnBatches.anyWaiting(records, index, progress.sent())) {
      warnings.add(
          Coded.of(
              "gateway-lacks-revocations",
              "Some revoked COVID certificates have not reached the gateway, so other countries still accept them. Run \"cardseal gateway sync\", and mend what it reports."));
    }
    List<String> stale =
        ClientStatus.of(state, Signers.foreign(records), index.heads(), now).countries().stream()
            .filter(one -> one.freshUntil() == null || !now.isBefore(one.freshUntil()))
            .map(ClientStatus.Country::country)
            .toList();
    if (!stale.isEmpty()) {
      warnings.add(
          Coded.of(
              "gateway-countries-stale",
              "The revocations of {} are incomplete or out of date, so verifiers cannot tell whether COVID certificates from there are valid. Run \"cardseal gateway sync\", and mend what it reports.",
              String.join(", ", stale)));
    }
    return warnings;
  }

  private static Optional<Coded> trouble(ClientState.Progress progress, Instant now) {
    // Release 0.1.0 stored only the time of a run that had no problem.
    Instant last = progress.ranAt() == null ? progress.syncedAt() : progress.ranAt();
    if (progress.isAheadOf(now)) {
      return Optional.of(
          Coded.of(
              "gateway-exchange-in-future",
              "The last exchange with the gateway is dated in the future. Check this server's clock. Run \"cardseal gateway sync\" once it is right."));
    } else if (last == null || now.isAfter(last.plus(SILENT_AFTER))) {
      return Optional.of(
          Coded.of(
              "gateway-silent",
              "No exchange with the gateway has ended {}. Run \"cardseal gateway sync\", and look in the log for why the schedule does not.",
              last == null
                  ? new Refusal.Worded("", "yet")
                  : new Refusal.Worded(last.toString(), "since " + last)));
    }
    // The problems are partly in the gateway's words, so they are not repeated here.
    return progress.problems().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Coded.of(
                "gateway-problems",
                "The last exchange with the gateway had problems. Run \"cardseal gateway status\" to see them."));
  }
}
