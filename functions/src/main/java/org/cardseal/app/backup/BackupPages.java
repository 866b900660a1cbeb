package org.cardseal.app.backup;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.index.Index;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.integrity.DamagedObjectException;
import org.cardseal.platform.journal.Journal;
import org.cardseal.platform.journal.JournalEntry;
import org.cardseal.platform.journal.Lane;
import org.cardseal.platform.journal.Position;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.BatchIndex;
import org.jspecify.annotations.Nullable;

/**
 * Makes the pages of a backup. Work goes on meanwhile, so each card, key and token that changes is
 * read again, as the journal names it.
 */
public final class BackupPages {
  /** In base64, and gzipped, a page stays well under Lambda's 6 MB. */
  private static final int OBJECT_BYTES = 2 << 20;

  /** Each costs a call to S3, and a page must be ready within API Gateway's 30 seconds. */
  private static final int OBJECTS_AT_ONCE = 100;

  private static final int ENTRIES_AT_ONCE = 30;

  private final Keys keys;
  private final ObjectStore objects;
  private final Records records;
  private final ClockWatch clock;
  private final Randomness random;
  private final Journal journal;
  private final AuditTrail audit;
  private final List<String> secretFolders;

  /** The objects in {@code secretFolders} hold private keys. */
  public BackupPages(
      Keys keys,
      ObjectStore objects,
      Records records,
      ClockWatch clock,
      Randomness random,
      Journal journal,
      AuditTrail audit,
      List<String> secretFolders) {
    this.keys = keys;
    this.objects = objects;
    this.records = records;
    this.clock = clock;
    this.random = random;
    this.journal = journal;
    this.audit = audit;
    this.secretFolders = List.copyOf(secretFolders);
  }

  /**
   * The next page of a backup.
   *
   * @param after null for the first page, and then the last page's {@code next}
   * @param password null to leave the private keys out
   */
  public BackupPage page(Caller caller, @Nullable String after, @Nullable String password) {
    if (after == null) {
      return first(caller);
    }
    Bookmark at = Bookmark.parse(after);
    return switch (at.part()) {
      case RECORDS -> scan(at, key -> !isOfIndex(key) && !isPlace(key) && !Index.isEntry(key));
      case JOURNAL -> changes(at);
      case BATCH_INDEX -> scan(at, BackupPages::isOfIndex);
      case OBJECTS -> objects(at);
      case SECRETS -> secrets(caller, password);
    };
  }

  private BackupPage first(Caller caller) {
    note(caller, Action.BACKUP_STARTED);
    Map<Key, Item> stored = records.getAll(journal.lanes().stream().map(Lane::placeKey).toList());
    Map<String, Long> places = new TreeMap<>();
    for (Lane lane : journal.lanes()) {
      places.put(
          lane.name(),
          new Position(lane, Optional.ofNullable(stored.get(lane.placeKey()))).number());
    }
    return ofRecords(
        List.copyOf(stored.values()), List.of(), Bookmark.startOf(Bookmark.Part.RECORDS, places));
  }

  private BackupPage scan(Bookmark at, Predicate<Key> wanted) {
    // A clock that is ahead must not keep anything out of the backup.
    Records.Page page = records.asOf(clock.passed()).scan(at.record());
    return ofRecords(
        page.items().stream().filter(item -> wanted.test(item.key())).toList(),
        List.of(),
        page.next() == null ? at.nextPart() : at.after(page.next()));
  }

  private BackupPage changes(Bookmark at) {
    Map<String, Long> places = new TreeMap<>(at.places());
    Set<Key> changed = new LinkedHashSet<>();
    List<Item> items = new ArrayList<>();
    int left = ENTRIES_AT_ONCE;
    for (Lane lane : journal.lanes()) {
      // A lane that is ahead of the records is replayed from the journal, after a restore.
      long end = journal.position(lane).number();
      for (; left > 0; left--) {
        Optional<JournalEntry> entry =
            journal
                .after(lane, places.getOrDefault(lane.name(), 0L))
                .filter(next -> next.number() <= end);
        if (entry.isEmpty()) {
          break;
        }
        entry.get().changes().forEach(change -> changed.add(change.key()));
        places.put(lane.name(), entry.get().number());
        items.add(Position.at(lane, entry.get()));
      }
    }
    Map<Key, Item> now = records.getAll(changed);
    items.addAll(now.values());
    changed.removeAll(now.keySet());
    Bookmark reached = Bookmark.startOf(at.part(), places);
    return ofRecords(items, List.copyOf(changed), left > 0 ? reached.nextPart() : reached);
  }

  private BackupPage objects(Bookmark at) {
    // The index holds each batch too, and the publisher archives it again.
    List<String> names =
        objects.list("").stream()
            .filter(
                name ->
                    name.compareTo(at.object()) >= 0
                        && !name.startsWith(Batch.FOLDER)
                        && !isSecret(name))
            .toList();
    List<BackupPage.Piece> pieces = new ArrayList<>();
    List<String> damaged = new ArrayList<>();
    Bookmark next = at.nextPart();
    int room = OBJECT_BYTES;
    for (String name : names) {
      Bytes content = read(name, damaged).orElse(null);
      if (content == null) {
        continue;
      }
      Bytes hash = JvmCrypto.digest(content);
      int from =
          name.equals(at.object()) && hash.equals(at.hash())
              ? Math.min(at.offset(), content.length())
              : 0;
      int to = Math.min(content.length(), from + room);
      boolean last = to == content.length() && pieces.size() < OBJECTS_AT_ONCE;
      pieces.add(new BackupPage.Piece(name, from, content.slice(from, to), last));
      room -= to - from;
      if (!last) {
        next = at.within(name, to, hash);
        break;
      }
    }
    return new BackupPage(List.of(), List.of(), pieces, damaged, null, next.text());
  }

  private BackupPage secrets(Caller caller, @Nullable String password) {
    List<String> damaged = new ArrayList<>();
    Bytes encrypted = null;
    if (password != null) {
      note(caller, Action.BACKUP_KEYS_EXPORTED);
      Map<String, Bytes> secret = new TreeMap<>();
      secretFolders.stream()
          .flatMap(folder -> objects.list(folder).stream())
          .forEach(name -> read(name, damaged).ifPresent(content -> secret.put(name, content)));
      encrypted = new Secrets(keys.export().orElse(null), secret).encrypt(password, random);
    }
    note(caller, Action.BACKUP_FINISHED);
    return new BackupPage(List.of(), List.of(), List.of(), damaged, encrypted, null);
  }

  private Optional<Bytes> read(String name, List<String> damaged) {
    try {
      return objects.read(name);
    } catch (DamagedObjectException e) {
      damaged.add(name);
      return Optional.empty();
    }
  }

  private void note(Caller caller, Action action) {
    Contention.repeat(
        "noting a backup", () -> records.commit(audit.entry(caller, action, Map.of())));
  }

  private boolean isSecret(String name) {
    return secretFolders.stream().anyMatch(name::startsWith);
  }

  private boolean isPlace(Key key) {
    return journal.lanes().stream().map(Lane::placeKey).anyMatch(key::equals);
  }

  private static boolean isOfIndex(Key key) {
    return key.partition().equals(BatchIndex.HEADS) || key.partition().startsWith(BatchIndex.INDEX);
  }

  private static BackupPage ofRecords(List<Item> items, List<Key> deleted, Bookmark next) {
    return new BackupPage(items, deleted, List.of(), List.of(), null, next.text());
  }
}
