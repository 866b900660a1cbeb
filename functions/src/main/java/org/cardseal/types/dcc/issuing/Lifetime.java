package org.cardseal.types.dcc.issuing;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.cardseal.dcc.Group;
import org.cardseal.platform.input.Fields;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.jspecify.annotations.Nullable;

/** How long a certificate lasts: never beyond its signer (Annex I 3.2.5), or a recovery's end. */
record Lifetime(Submission request, @Nullable LocalDate asked) {
  /** Annex IV 4.2 reckons with a year. */
  private static final Duration VACCINATION = Duration.ofDays(365);

  /** Longer than any country accepted a test for. */
  private static final Duration TEST = Duration.ofDays(7);

  static Lifetime read(Submission request) {
    LocalDate asked = request.top().has("expires") ? request.top().date("expires") : null;
    if (asked != null
        && request.group() == Group.RECOVERY
        && asked.isAfter(request.entry().date("du"))) {
      throw request
          .top()
          .invalid(
              "expires",
              "outlasts-recovery",
              "a recovery certificate must not outlast du (Annex V 4.3).");
    }
    return new Lifetime(request, asked);
  }

  /** The last second of validity. */
  long end(Signer signer, Instant now) {
    if (asked == null) {
      return Math.min(signer.notAfter(), usualEnd(now));
    }
    long end = endOf(asked, request.top(), "expires", now);
    if (end > signer.notAfter()) {
      throw request
          .top()
          .invalid(
              "expires",
              "outlives-signer",
              "the certificate would outlive its signer, which ends at {} (Annex I 3.2.5). Choose an earlier date, or have an admin activate a new signer.",
              Moment.utc(signer.notAfter()));
    }
    return end;
  }

  private long usualEnd(Instant now) {
    return switch (request.group()) {
      case VACCINATION -> now.plus(VACCINATION).getEpochSecond();
      case TEST -> now.plus(TEST).getEpochSecond();
      case RECOVERY -> endOf(request.entry().date("du"), request.entry(), "du", now);
    };
  }

  private static long endOf(LocalDate lastDay, Fields fields, String field, Instant now) {
    long end = lastDay.plusDays(1).atStartOfDay().toEpochSecond(ZoneOffset.UTC) - 1;
    if (end < now.getEpochSecond()) {
      throw fields.invalid(field, "in-the-past", "{} is in the past.", lastDay);
    }
    return end;
  }
}
