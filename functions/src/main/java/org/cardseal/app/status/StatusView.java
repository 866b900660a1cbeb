package org.cardseal.app.status;

import java.time.Instant;
import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.KeyView;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * An authority's state, as the API shows it.
 *
 * @param list null if no trust list is published
 * @param warnings a sentence for each thing that is or will be wrong
 */
public record StatusView(
    Authority authority,
    List<TypeId> types,
    List<KeyView> keys,
    @Nullable Published list,
    List<String> warnings) {
  /**
   * The trust list that is on the site.
   *
   * @param waiting whether it lacks a revocation or a change that has been acknowledged
   */
  public record Published(
      long sequence, Instant issuedAt, Instant nextUpdate, boolean fresh, boolean waiting) {}
}
