package org.cardseal.types.dcc.issuing;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.cardseal.dcc.Group;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.types.Today;
import org.jspecify.annotations.Nullable;

/** How long a certificate lasts: never beyond its signer (Annex I 3.2.5), or a recovery's end. */
record Lifetime(Submission request, @Nullable LocalDate asked) {
  /** Annex IV 4.2 reckons with a year. */
  private static final Duration VACCINATION = Duration.ofDays(365);

  /** Longer than any country accepted a test for. */
  private static final Duration TEST = Duration.ofDays(7);

  static Lifetime read(Submission request) {
    return new Lifetime(
        request, request.top().has("expires") ? request.top().date("expires") : null);
  }

  /** Refuses an end that a new certificate cannot have. */
  void check(Signer signer, Today today) {
    Faults faults = new Faults();
    if (asked != null) {
      LocalDate lastDay = asked;
      faults.check(() -> today.requireNotOver(request.top(), "expires", lastDay));
      faults.check(() -> requireWithinRecovery(lastDay));
      faults.check(() -> requireWithinSigner(lastDay, signer));
    }
    if (request.kind() == Group.RECOVERY) {
      faults.check(() -> today.requireNotOver(request.entry(), "du", request.entry().date("du")));
    }
    faults.refuseIfAny();
  }

  /** The last second of validity. */
  long end(Signer signer, Instant now) {
    return asked == null ? Math.min(signer.notAfter(), usualEnd(now)) : endOf(asked);
  }

  private void requireWithinRecovery(LocalDate lastDay) {
    if (request.kind() != Group.RECOVERY) {
      return;
    }
    Fields top = request.top();
    if (lastDay.isAfter(request.entry().date("du"))) {
      throw top.invalid(
          "expires",
          "outlasts-recovery",
          "a recovery certificate must not outlast “Recovery counts until” (Annex V 4.3).");
    } else if (lastDay.isBefore(request.entry().date("df"))) {
      throw top.invalid(
          "expires",
          "expires-before-recovery",
          "the certificate would expire before “Recovery counts from”, and so never count.");
    }
  }

  private void requireWithinSigner(LocalDate lastDay, Signer signer) {
    if (endOf(lastDay) > signer.notAfter()) {
      throw request
          .top()
          .invalid(
              "expires",
              "outlives-signer",
              "the certificate would outlive its signer, which ends at {} (Annex I 3.2.5). Choose an earlier date, or have an admin activate a new signer.",
              Moment.utc(signer.notAfter()));
    }
  }

  private long usualEnd(Instant now) {
    return switch (request.group()) {
      case VACCINATION -> now.plus(VACCINATION).getEpochSecond();
      case TEST -> now.plus(TEST).getEpochSecond();
      case RECOVERY -> endOf(request.entry().date("du"));
    };
  }

  private static long endOf(LocalDate lastDay) {
    return lastDay.plusDays(1).atStartOfDay().toEpochSecond(ZoneOffset.UTC) - 1;
  }
}
