package org.cardseal.authority.trustedlists;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.x509.ListQuestions;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.jspecify.annotations.Nullable;

/**
 * An admin's side of the trusted lists. It reads no list, and leaves that to the {@link ListJob}.
 */
public final class ListDesk {
  /** Starts the name of a change that an admin has asked for. */
  static final String BY_ADMIN = "admin ";

  /** Many times the longest run of the job. */
  private static final Duration LATENESS = Duration.ofHours(3);

  private static final Key APPLIED = new Key("list-requests", "applied");

  /** Time to find out why a list cannot be had, before its seals stop being called qualified. */
  private static final Duration NOTICE = Duration.ofDays(14);

  /**
   * The lists, as the API shows them.
   *
   * @param waiting whether the job has yet to look at a new certificate, file or request
   * @param readAt null until it has first run
   */
  public record View(
      boolean downloads, boolean waiting, @Nullable Instant readAt, List<ListState> lists) {}

  private record Applied(long revision) {}

  private final Records records;
  private final StoredLists stored;
  private final Time time;
  private final Randomness random;
  private final Settings settings;
  private final AuditTrail audit;

  public ListDesk(
      Records records,
      ObjectStore objects,
      Time time,
      Randomness random,
      Settings settings,
      AuditTrail audit) {
    this.records = records;
    this.stored = new StoredLists(objects);
    this.time = time;
    this.random = random;
    this.settings = settings;
    this.audit = audit;
  }

  /**
   * Runs {@code reassess} if verdicts have changed. If that fails, the hourly checks make up for
   * it.
   */
  public void applyVerdicts(Runnable reassess) {
    long revision = progress().revision();
    Optional<Item> last = records.get(APPLIED);
    if (revision != last.map(item -> item.as(Applied.class).revision()).orElse(0L)
        && records.commit(Write.over(last, Item.of(APPLIED, new Applied(revision))))) {
      reassess.run();
    }
  }

  /** A sentence for each list that is needed, and that does not count or soon will not. */
  public List<Coded> warnings() {
    ListProgress progress = progress();
    List<Coded> warnings = new ArrayList<>();
    if (progress.isLateAt(time.now().minus(LATENESS))) {
      warnings.add(
          Coded.of(
              "trusted-lists-late",
              "The trusted lists were due to be read at {}, and seals are called qualified only while they last. The log says why that fails.",
              progress.dueAt()));
    }
    for (ListState list : progress.lists()) {
      Instant end = list.nextUpdate();
      Coded problem = list.codedProblem();
      if (problem == null || !progress.needed().contains(list.territory())) {
        continue;
      }
      if (end == null) {
        warnings.add(
            Coded.of(
                "trusted-list-unusable",
                "No seal is called qualified by {}: {}. See \"cardseal trusted-lists\".",
                list.named(),
                problem));
      } else if (end.isBefore(time.now().plus(NOTICE))) {
        warnings.add(
            Coded.of(
                "trusted-list-ending",
                "From {} no seal is called qualified by {}: {}. See \"cardseal trusted-lists\".",
                end,
                list.named(),
                problem));
      }
    }
    return warnings;
  }

  View view() {
    ListProgress progress = progress();
    return new View(
        ListSettings.of(settings).url().isPresent(),
        !new ListQuestions(records, time).lastChange().equals(progress.change()),
        progress.ranAt().equals(Instant.EPOCH) ? null : progress.ranAt(),
        progress.lists());
  }

  /** Has the lists downloaded and read at the job's next run. */
  void refresh() {
    Contention.repeat("asking for the trusted lists", () -> records.commit(request()));
  }

  void load(Caller caller, ListFile file) {
    stored.offer(file);
    Map<String, String> details =
        Map.of(
            "list",
            file.territory(),
            "sequence",
            Integer.toString(file.sequence()),
            "sha256",
            JvmCrypto.digest(file.content()).hex());
    Contention.repeat(
        "loading a trusted list",
        () -> records.commit(request(), audit.entry(caller, Action.TRUSTED_LIST_LOADED, details)));
  }

  private Write request() {
    return ListQuestions.changed(BY_ADMIN + random.id());
  }

  private ListProgress progress() {
    return ListProgress.of(records.get(ListProgress.KEY));
  }
}
