package org.cardseal.app.recovery;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.journal.RestoreNotices;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/** An admin's word on what Cardseal cannot know by itself. */
public final class Settling {
  /** No time zone's day is further from UTC's. */
  private static final int MAX_DAYS_APART = 1;

  private final Records records;
  private final Time time;
  private final AuditTrail audit;

  public Settling(Records records, Time time, AuditTrail audit) {
    this.records = records;
    this.time = time;
    this.audit = audit;
  }

  /** Ends the warnings that a restore has left, if there are any. */
  void restore(Caller caller) {
    Contention.repeat(
        "settling a restore",
        () -> {
          List<Write> writes = new ArrayList<>(RestoreNotices.settling(records));
          if (!writes.isEmpty()) {
            writes.add(audit.entry(caller, Action.RESTORE_SETTLED, Map.of()));
          }
          return records.commit(writes);
        });
  }

  /** Believes the clock, if the admin's own calendar agrees with it. */
  void clock(Caller caller, LocalDate today) {
    if (Math.abs(ChronoUnit.DAYS.between(today, time.today())) > MAX_DAYS_APART) {
      throw Refusal.conflict(
              "clock-disagrees",
              "the server's clock says {}. Put the clock right, if this is today's date.",
              time.now())
          .about("today");
    }
    Contention.repeat(
        "settling the clock",
        () ->
            records.commit(
                new ClockWatch(records, time).confirm(),
                audit.entry(caller, Action.CLOCK_SETTLED, Map.of("today", today.toString()))));
  }
}
