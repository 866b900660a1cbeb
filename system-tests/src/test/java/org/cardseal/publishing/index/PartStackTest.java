package org.cardseal.publishing.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.server.storage.FileObjects;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Part;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartStackTest {
  private ObjectStore store;
  private final Random random = new Random(20);
  private final Map<Bytes, Listing> wanted = new LinkedHashMap<>();
  private List<Bytes> parts = List.of();
  private long serial;

  @BeforeEach
  void start(@TempDir Path folder) {
    store = new FileObjects(folder);
  }

  @Test
  void aContactCostsItsTextAndTwelveBytesOnce() {
    IssuerContact contact = new IssuerContact("cards@specimen-town.example", "+000 00 000 0000");
    set(0, 7, some(400, 7));
    Listing plain = wanted.get(id(0));
    Listing reachable =
        new Listing(
            plain.id(),
            plain.asOf(),
            plain.freshUntil(),
            plain.signers(),
            plain.route(),
            plain.certificates(),
            plain.layers(),
            plain.stamp(),
            contact);
    assertThat(cost(Map.of(), reachable) - cost(Map.of(), plain))
        .isEqualTo(12 + contact.email().length() + contact.telephone().length());
    assertThat(cost(Map.of(id(0), reachable), reachable.withFreshness(7, 8)))
        .isEqualTo(cost(Map.of(id(0), plain), plain.withFreshness(7, 8)));
  }

  private static int cost(Map<Bytes, Listing> before, Listing after) {
    return new Part(0, Differences.between(before, List.of(after))).encode().length();
  }

  @Test
  void partsSayWhatIsWantedThroughMergesRemovalsAndChangesOfWidth() {
    PartFiles files = new PartFiles(store, "p");
    for (int scope = 0; scope < 40; scope++) {
      set(scope, 7, some(scope == 0 ? 170_000 : 500, 7));
    }
    int most = 0;
    int merges = 0;
    for (int step = 0; step < 260; step++) {
      int scope = 1 + random.nextInt(40);
      Listing had = wanted.get(id(scope));
      if (had == null || step % 37 == 0) {
        int width = 7 + random.nextInt(2);
        set(scope, width, some(random.nextInt(50), width));
      } else if (step % 41 == 0) {
        wanted.remove(id(scope));
      } else {
        int width = Layers.width(had.layers());
        EntrySet entries = Layers.sum(had.layers()).added();
        set(
            scope,
            width,
            entries
                .minus(entries.split(20).stream().findFirst().orElse(EntrySet.EMPTY))
                .plus(some(random.nextInt(400), width)));
      }
      int before = parts.size();
      parts = new PartStack(files, parts).become(wanted.values(), ++serial);
      most = Math.max(most, parts.size());
      merges += parts.size() < before ? 1 : 0;
      if (step % 10 == 0 || parts.size() < before) {
        assertThat(flat(new PartFiles(store, "p").listings(parts).orElseThrow()))
            .isEqualTo(flat(wanted));
      }
    }
    assertThat(merges).isGreaterThan(1);
    assertThat(most).isBetween(48, 52);
    assertThat(store.list(""))
        .allMatch(name -> store.read(name).orElseThrow().length() <= (1 << 20) + 100);
  }

  @Test
  void oneMoreEntryRewritesOnlyASmallTopAndNoChangeRewritesNothing() {
    PartFiles files = new PartFiles(store, "p");
    set(0, 7, some(10_000, 7));
    List<Bytes> base = new PartStack(files, parts).become(wanted.values(), ++serial);
    parts = base;
    assertThat(new PartStack(files, parts).become(wanted.values(), ++serial)).isEqualTo(base);
    for (int i = 0; i < 20; i++) {
      set(0, 7, Layers.sum(wanted.get(id(0)).layers()).added().plus(some(1, 7)));
      parts = new PartStack(files, parts).become(wanted.values(), ++serial);
      assertThat(parts).startsWith(base.get(0)).hasSize(2);
      assertThat(store.read("p" + parts.get(1).hex()).orElseThrow().length()).isLessThan(300);
    }
  }

  @Test
  void quietDayAfterAFloodDoesNotSendTheFloodAgain() {
    PartFiles files = new PartFiles(store, "p");
    set(0, 7, some(1_000_000, 7));
    for (int step = 1; step <= 140; step++) {
      set(step, 7, some(step <= 30 ? 6000 : 300, 7));
      List<Bytes> before = parts;
      parts = new PartStack(files, parts).become(wanted.values(), ++serial);
      List<Bytes> fresh = parts.stream().filter(hash -> !before.contains(hash)).toList();
      if (step > 30) {
        assertThat(files.find(fresh).orElseThrow().stream().mapToInt(PartFiles.Stored::size).sum())
            .isLessThan(330 << 10);
      }
    }
  }

  @Test
  void lostPartHasTheWholeStackWrittenAnew() {
    set(0, 7, some(100, 7));
    parts = new PartStack(new PartFiles(store, "p"), parts).become(wanted.values(), ++serial);
    store.list("").forEach(name -> store.put(name, Bytes.utf8("damaged")));
    parts = new PartStack(new PartFiles(store, "p"), parts).become(wanted.values(), ++serial);
    assertThat(flat(new PartFiles(store, "p").listings(parts).orElseThrow()))
        .isEqualTo(flat(wanted));
  }

  private static Bytes id(int scope) {
    return Bytes.of(ByteBuffer.allocate(8).putLong(scope).array());
  }

  private EntrySet some(int count, int width) {
    return EntrySet.of(
            Stream.generate(
                    () -> Bytes.of(ByteBuffer.allocate(16).putLong(random.nextLong()).array()))
                .limit(count)
                .toList())
        .shortened(width);
  }

  private void set(int scope, int width, EntrySet entries) {
    wanted.put(
        id(scope),
        Listing.empty(id(scope))
            .withFreshness(serial, serial + 100)
            .withEntries(Layers.holding(entries, width), Layers.stamp(entries.packed())));
  }

  private static Map<Bytes, List<Object>> flat(Map<Bytes, Listing> listings) {
    Map<Bytes, List<Object>> flat = new HashMap<>();
    listings.forEach(
        (id, one) ->
            flat.put(
                id,
                List.of(
                    one.asOf(),
                    one.freshUntil(),
                    one.stamp(),
                    Layers.sum(one.layers()).added().packed())));
    return flat;
  }
}
