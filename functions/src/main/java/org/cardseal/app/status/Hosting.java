package org.cardseal.app.status;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/**
 * What only the process that serves an authority knows of its state.
 *
 * @param listLife how long a list lasts, if none is published while this process is stopped
 * @param tls null unless this process holds the site's TLS certificate
 */
public record Hosting(@Nullable Duration listLife, @Nullable Tls tls) {
  /** The schedules run, and the certificate is renewed, with nobody's help. */
  public static final Hosting MANAGED = new Hosting(null, null);

  /**
   * The TLS certificate in use.
   *
   * @param renewalRefused whether its files now hold something that cannot be used
   */
  public record Tls(Instant begins, Instant ends, boolean renewalRefused) {
    private static final Duration LONGEST_NOTICE = Duration.ofDays(30);

    /** ACME clients renew with a third of the life left, so at a quarter they have failed. */
    boolean isEnding(Instant now) {
      Duration quarter = Duration.between(begins, ends).dividedBy(4);
      return now.plus(Collections.min(List.of(quarter, LONGEST_NOTICE))).isAfter(ends);
    }
  }

  /** Standing facts, which call for no repair. */
  public List<Coded> notes() {
    return listLife == null
        ? List.of()
        : List.of(
            Coded.of(
                "only-while-running",
                "Once this server has been off for {} hours, checkers get \"cannot tell\" for its cards, until it runs and they reach it again.",
                listLife.toHours()));
  }

  public List<Coded> warnings(Instant now) {
    List<Coded> warnings = new ArrayList<>();
    if (tls != null && tls.isEnding(now)) {
      warnings.add(
          Coded.of(
              "tls-ending",
              "The server's TLS certificate is valid only until {}, after which browsers and checkers cannot connect. Renew it.",
              tls.ends()));
    }
    if (tls != null && tls.renewalRefused()) {
      warnings.add(
          Coded.of(
              "tls-renewal-refused",
              "The server's TLS files cannot be used now, so it keeps its earlier certificate and would not start again. Its log says why."));
    }
    return warnings;
  }
}
