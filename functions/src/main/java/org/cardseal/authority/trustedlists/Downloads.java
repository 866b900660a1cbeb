package org.cardseal.authority.trustedlists;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.DownloadException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Settings;

/** Lists from the web, none of which is kept. */
public final class Downloads implements ListSupply {
  /** Enough for the largest list at 1 Mbit/s. */
  private static final Duration EACH = Duration.ofSeconds(60);

  /** Leaves a function time to judge by what it has, however many hosts hang. */
  private static final Duration IN_ALL = Duration.ofMinutes(6);

  private final Settings settings;
  private final Set<String> fetched = new HashSet<>();
  private final Map<String, Coded> failures = new HashMap<>();
  private final Deadline deadline = Deadline.in(IN_ALL);

  public Downloads(Settings settings) {
    this.settings = settings;
  }

  @Override
  public List<ListFile> copies(String territory) {
    return List.of();
  }

  @Override
  public Optional<ListFile> download(String territory, String url) {
    try {
      if (deadline.hasPassed()) {
        throw new DownloadException(Coded.of("no-time-for-list", "other lists took all the time"));
      }
      ListFile file =
          ListFile.of(new Fetcher(settings, EACH).getSigned(Fetcher.url(url), ListFile.MAX_BYTES));
      if (!file.territory().equals(territory)) {
        throw new UnfitException(
            Coded.of("list-of-other-territory", "the file is the list of {}", file.territory()));
      }
      fetched.add(territory);
      return Optional.of(file);
    } catch (IOException | MalformedException e) {
      failures.putIfAbsent(
          territory, Coded.of("list-download-failed", "its download failed: {}", Reasons.of(e)));
      return Optional.empty();
    }
  }

  /** A list's state, with its download's failure as the problem. */
  public ListState told(ListState state) {
    return Optional.ofNullable(failures.get(state.territory())).map(state::failing).orElse(state);
  }

  boolean wasFetched(String territory) {
    return fetched.contains(territory);
  }
}
