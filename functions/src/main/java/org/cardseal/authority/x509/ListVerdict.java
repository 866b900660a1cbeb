package org.cardseal.authority.x509;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.jspecify.annotations.Nullable;

/**
 * What the EU's trusted lists say of a certificate. Whether it is revoked is no part of that.
 *
 * @param reason ends a sentence
 * @param basis null unless a list that counts names its CA as one for qualified certificates
 * @param issuers its chain up to that CA
 * @param until when the lists that it rests on run out
 */
public record ListVerdict(
    boolean qualified,
    String reason,
    Coded codedReason,
    @Nullable Basis basis,
    List<Bytes> issuers,
    Instant until) {
  public ListVerdict {
    codedReason = Objects.requireNonNullElse(codedReason, Reasons.earlier(reason));
    issuers = List.copyOf(issuers);
  }

  /** For a certificate of which no list that counts says anything. */
  public static ListVerdict unlisted(Coded reason) {
    return new ListVerdict(false, reason.detail(), reason, null, List.of(), Instant.EPOCH);
  }
}
