package org.cardseal.platform.integrity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;

/**
 * Stores each object behind a hash of its name and content, and throws {@link
 * DamagedObjectException} rather than return one that does not match.
 */
public final class CheckedObjects implements ObjectStore {
  /** "CSOB", and the version of this format. */
  private static final Bytes MAGIC = Bytes.of(new byte[] {'C', 'S', 'O', 'B', 0, 0, 0, 2});

  private static final int HEADER_BYTES = MAGIC.length() + 32;
  private static final Key UPGRADED = new Key("formats", "objects");

  /** From here on, an object without a hash is damaged, and not one of version 1. */
  private record Upgraded(int version) {}

  private final ObjectStore store;
  private final Records records;
  private final Set<String> plain;

  /** The objects named in {@code plain} are read by other software, and are stored as they are. */
  public CheckedObjects(ObjectStore store, Records records, Set<String> plain) {
    this.store = store;
    this.records = records;
    this.plain = Set.copyOf(plain);
  }

  /** Gives a hash to each object of version 1. It can be cut short, and run beside other work. */
  public void upgrade() {
    if (isUpgraded()) {
      return;
    }
    for (String name : store.list("")) {
      store
          .get(name)
          .filter(old -> !plain.contains(name) && !old.content().startsWith(MAGIC))
          .ifPresent(old -> replace(name, old.content(), old.version()));
    }
    records.commit(new Write.Put(Item.of(UPGRADED, new Upgraded(2))));
  }

  @Override
  public Optional<Stored> get(String name) {
    return store.get(name).map(found -> new Stored(unwrap(name, found.content()), found.version()));
  }

  @Override
  public Optional<Bytes> read(String name) {
    return store.read(name).map(content -> unwrap(name, content));
  }

  @Override
  public boolean create(String name, Bytes content) {
    return store.create(name, wrap(name, content));
  }

  @Override
  public boolean replace(String name, Bytes content, String version) {
    return store.replace(name, wrap(name, content), version);
  }

  @Override
  public void put(String name, Bytes content) {
    store.put(name, wrap(name, content));
  }

  @Override
  public void delete(String name) {
    store.delete(name);
  }

  @Override
  public List<String> list(String folder) {
    return store.list(folder);
  }

  /** The object in {@code objects}, unless it is missing or damaged. */
  public static Optional<Bytes> readIfWhole(ObjectStore objects, String name) {
    try {
      return objects.read(name);
    } catch (DamagedObjectException damaged) {
      return Optional.empty();
    }
  }

  private Bytes wrap(String name, Bytes content) {
    return plain.contains(name) ? content : header(name, content).concat(content);
  }

  private Bytes unwrap(String name, Bytes stored) {
    if (plain.contains(name) || (!stored.startsWith(MAGIC) && !isUpgraded())) {
      return stored;
    }
    Bytes content = stored.slice(Math.min(HEADER_BYTES, stored.length()), stored.length());
    if (!stored.startsWith(header(name, content))) {
      throw new DamagedObjectException(name);
    }
    return content;
  }

  private static Bytes header(String name, Bytes content) {
    return MAGIC.concat(JvmCrypto.digest(Bytes.utf8(name).concat(JvmCrypto.digest(content))));
  }

  private boolean isUpgraded() {
    return records.get(UPGRADED).isPresent();
  }
}
