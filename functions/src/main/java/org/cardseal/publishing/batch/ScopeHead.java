package org.cardseal.publishing.batch;

import java.time.Instant;
import org.cardseal.trust.ScopeId;
import org.jspecify.annotations.Nullable;

/**
 * The state of one scope's index. Every change to the index replaces it in the same transaction, so
 * batches are numbered in the order of their commits and a reader's cursor can miss none.
 *
 * @param last the number of the newest batch
 * @param generation grows whenever entries may have left the scope
 * @param snapshot the object that holds another authority's whole list, as a packed set
 * @param asOf when another authority's data was known to be whole; null for our own scopes
 * @param freshUntil how long that may be relied on
 */
public record ScopeHead(
    ScopeId scope,
    long last,
    long generation,
    @Nullable String snapshot,
    @Nullable Instant asOf,
    @Nullable Instant freshUntil) {

  /** The head of a scope in which nothing has happened. */
  public static ScopeHead empty(ScopeId scope) {
    return new ScopeHead(scope, 0, 0, null, null, null);
  }

  public ScopeHead withFreshness(Instant from, Instant until) {
    return new ScopeHead(scope, last, generation, snapshot, from, until);
  }

  public ScopeHead withSnapshot(@Nullable String object) {
    return new ScopeHead(scope, last, generation + 1, object, asOf, freshUntil);
  }

  /**
   * A head that is newer than one with this last number and generation, which a reader has seen.
   */
  public ScopeHead after(long number, long seenGeneration) {
    long next = Math.max(generation, seenGeneration) + 1;
    return new ScopeHead(scope, Math.max(last, number), next, snapshot, asOf, freshUntil);
  }

  ScopeHead afterAppend() {
    return new ScopeHead(scope, last + 1, generation, snapshot, asOf, freshUntil);
  }

  ScopeHead afterRemoval() {
    return withSnapshot(snapshot);
  }
}
