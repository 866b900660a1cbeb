package org.cardseal.server.storage;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteException;

/** Records in one SQLite table. Each commit reaches the disk before it returns. */
final class SqliteRecords implements Records, AutoCloseable {
  private static final String COLUMNS = "SELECT pk, sk, value, expires FROM records WHERE ";
  private static final String LIVE = " AND (expires IS NULL OR expires > ?)";

  private final Connection connection;
  private final Clock clock;

  SqliteRecords(Path file, Clock clock) {
    this.clock = clock;
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    // An expired reprint holds a name: overwrite it, rather than only freeing its page.
    config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
    try {
      connection = config.createConnection("jdbc:sqlite:" + file.toUri());
      execute(
          "CREATE TABLE IF NOT EXISTS records (pk TEXT NOT NULL, sk TEXT NOT NULL,"
              + " value TEXT NOT NULL, expires INTEGER, PRIMARY KEY (pk, sk))");
      execute(
          "CREATE INDEX IF NOT EXISTS by_expiry ON records (expires) WHERE expires IS NOT NULL");
    } catch (SQLException e) {
      throw failed("opening", e);
    }
  }

  @Override
  public synchronized Map<Key, Item> getAll(Collection<Key> keys) {
    Map<Key, Item> found = new HashMap<>();
    for (Key key : keys) {
      select("pk = ? AND sk = ?" + LIVE, key.partition(), key.sort(), now())
          .forEach(item -> found.put(key, item));
    }
    return found;
  }

  @Override
  public synchronized List<Item> query(String partition, String after, int limit) {
    return select(
        "pk = ? AND sk > ?" + LIVE + " ORDER BY sk LIMIT ?", partition, after, now(), limit);
  }

  @Override
  public synchronized boolean commit(List<Write> writes) {
    List<Key> keys = writes.stream().map(Write::key).toList();
    Records.requireFew(keys);
    // This object's lock keeps the items as they were read: one process has the database.
    Map<Key, Item> present = getAll(keys);
    if (!writes.stream().allMatch(write -> holds(write, present.get(write.key())))) {
      return false;
    }
    try {
      execute("BEGIN IMMEDIATE");
      for (Write write : writes) {
        apply(write);
      }
      execute("COMMIT");
      return true;
    } catch (SQLException e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw failed("writing to", e);
    }
  }

  /** Does what DynamoDB's TTL and stream do: tells {@code listener}, and removes what expired. */
  void purgeExpired(Consumer<Item> listener) {
    for (List<Item> items = expired(); !items.isEmpty(); items = expired()) {
      items.forEach(listener);
      purge(items);
    }
  }

  @Override
  public synchronized void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failed("closing", e);
    }
  }

  private synchronized List<Item> expired() {
    return select("expires <= ? LIMIT ?", now(), MAX_AT_ONCE);
  }

  private synchronized void purge(List<Item> items) {
    List<Object> values = new ArrayList<>(List.of(now()));
    items.forEach(item -> values.addAll(List.of(item.key().partition(), item.key().sort())));
    String keys = String.join(" OR ", Collections.nCopies(items.size(), "(pk = ? AND sk = ?)"));
    try {
      update("DELETE FROM records WHERE expires <= ? AND (" + keys + ")", values.toArray());
    } catch (SQLException e) {
      throw failed("purging", e);
    }
  }

  private static boolean holds(Write write, @Nullable Item present) {
    if (write instanceof Write.Replace replace) {
      return present != null && present.value().equals(replace.current().value());
    } else if (write instanceof Write.Delete delete) {
      return present != null && present.value().equals(delete.current().value());
    }
    return write instanceof Write.Put || present == null;
  }

  private void apply(Write write) throws SQLException {
    Key key = write.key();
    if (write instanceof Write.Storing storing) {
      Instant expires = storing.item().expires();
      update(
          "INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?)",
          key.partition(),
          key.sort(),
          storing.item().value(),
          expires == null ? null : expires.getEpochSecond());
    } else {
      update("DELETE FROM records WHERE pk = ? AND sk = ?", key.partition(), key.sort());
    }
  }

  private List<Item> select(String condition, Object... values) {
    try (PreparedStatement statement = connection.prepareStatement(COLUMNS + condition)) {
      bind(statement, values);
      List<Item> items = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          Instant expires =
              rows.getObject(4) == null ? null : Instant.ofEpochSecond(rows.getLong(4));
          items.add(
              new Item(new Key(rows.getString(1), rows.getString(2)), rows.getString(3), expires));
        }
      }
      return items;
    } catch (SQLException e) {
      throw failed("reading", e);
    }
  }

  private void update(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      statement.executeUpdate();
    }
  }

  private static void bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private long now() {
    return clock.instant().getEpochSecond();
  }

  private static UnavailableException failed(String step, SQLException cause) {
    String code =
        cause instanceof SQLiteException known ? known.getResultCode().message : "SQL error";
    return new UnavailableException(step + " the database: " + code, cause);
  }
}
