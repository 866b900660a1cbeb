package org.cardseal.app.status;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.KeyView;
import org.cardseal.federation.sources.RouteView;
import org.cardseal.platform.input.Coded;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * An authority's state, as the API shows it.
 *
 * @param list null if no trust list is published
 * @param others null only from a server of release 0.1.0
 * @param warnings a sentence for each thing that is or will be wrong
 * @param codedNotes standing facts that call for no repair; null only from an earlier release
 */
public record StatusView(
    Authority authority,
    List<TypeId> types,
    List<KeyView> keys,
    @Nullable Published list,
    @Nullable Others others,
    List<String> warnings,
    List<Coded> codedWarnings,
    @Nullable List<Coded> codedNotes) {

  /**
   * The other authorities in the published list.
   *
   * @param stale how many of them have no fresh revocations
   * @param routes the first of them, with the stale ones first
   */
  public record Others(int count, int stale, List<RouteView> routes) {
    private static final int SHOWN = 50;

    static Others of(List<RouteView> all) {
      return new Others(
          all.size(),
          (int) all.stream().filter(route -> !route.fresh()).count(),
          all.stream()
              .sorted(Comparator.comparing(RouteView::fresh).thenComparing(RouteView::name))
              .limit(SHOWN)
              .toList());
    }
  }

  /**
   * The trust list that is on the site.
   *
   * @param waiting whether it lacks a revocation or a change that has been acknowledged
   */
  public record Published(
      long sequence, Instant issuedAt, Instant nextUpdate, boolean fresh, boolean waiting) {}
}
