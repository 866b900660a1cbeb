package org.cardseal.app.status;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.platform.index.Backfill;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.journal.Journal;
import org.cardseal.platform.journal.RestoreNotices;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;

/**
 * Warnings about what everything else stands on: the records, the journal, the keys and the clock.
 */
public final class StorageHealth {
  private static final Key IN_RECORDS = new Key("probe", "last");
  private static final Key IN_JOURNAL = new Key(Key.JOURNAL + "probe", "last");

  private record Probe(Instant at) {}

  private final Keys keys;
  private final Records records;
  private final Time time;
  private final Journal journal;

  public StorageHealth(Keys keys, Records records, Time time, Journal journal) {
    this.keys = keys;
    this.records = records;
    this.time = time;
    this.journal = journal;
  }

  List<Coded> warnings() {
    List<Coded> warnings = new ArrayList<>();
    try {
      Probe probe = new Probe(time.now());
      records.commit(
          new Write.Put(Item.of(IN_RECORDS, probe)), new Write.Put(Item.of(IN_JOURNAL, probe)));
    } catch (UnavailableException e) {
      warnings.add(
          Coded.of(
              "storage-unwritable",
              "No card can be issued or revoked, as Cardseal failed at {}. See that the storage works and has room.",
              e.step()));
    }
    if (journal.isAhead()) {
      warnings.add(
          Coded.of(
              "records-behind",
              "The records are an older copy. Nothing is issued, revoked or published until the journal has brought them up to date, which starts within a minute."));
    }
    Backfill backfill = new Backfill(records);
    if (!backfill.isDone()) {
      warnings.add(
          backfill.hasBegun()
              ? Coded.of(
                  "cards-being-indexed",
                  "Cards of an earlier release are not all indexed yet, so searches and statistics may miss some. This goes on by itself.")
              : Coded.of(
                  "cards-not-indexed",
                  "Cards of an earlier release are not all indexed yet, so searches and statistics may miss some. Run infra/deploy.sh again, or restart the server."));
    }
    warnings.addAll(RestoreNotices.warnings(records));
    new ClockWatch(records, time).warning().ifPresent(warnings::add);
    try {
      warnings.addAll(missingKeys());
    } catch (UnavailableException e) {
      warnings.add(
          Coded.of(
              "keys-unreachable",
              "The keys cannot be reached, as Cardseal failed at {}.",
              e.step()));
    }
    return warnings;
  }

  private List<Coded> missingKeys() {
    Keyring keyring = new Keyring(records);
    List<Coded> warnings = new ArrayList<>();
    if (!keys.isUsable(keyring.publisher().keyId())) {
      warnings.add(
          Coded.of(
              "publisher-key-missing",
              "The publisher's key is missing or turned off, so no revocation can be published. Put it back, or turn it on."));
    }
    for (SealKey key : keyring.seals()) {
      if (key.state() == SealKey.State.ACTIVE
          && key.custody() == null
          && !keys.isUsable(key.keyId())) {
        warnings.add(
            Coded.of(
                "seal-key-missing",
                "The private key of {} is missing or turned off, so it seals nothing. Its cards stay valid. Put it back, or activate another key.{}",
                key.id(),
                SealHealth.typesOf(key)));
      }
    }
    return warnings;
  }
}
