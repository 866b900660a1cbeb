package org.cardseal.publishing.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.cardseal.app.setup.Specimen;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.TestClock;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.trust.ScopeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DynamoDB shows the items of a transaction one by one, and only a read by key waits for them. */
class HalfCommittedBatchTest {
  @Test
  void publisherDoesNotPassABatchWhoseHeadItSawFirst(@TempDir Path scratch) throws Exception {
    try (DataFolder folder = DataFolder.open(scratch, new TestClock(), new Settings(Map.of()))) {
      folder.setUp(Specimen.AUTHORITY);
      Backend real = folder.services().backend();
      Bytes entry = real.random().bytes(16);
      List<Write> writes =
          new Services(real)
              .batchIndex()
              .append(new Batch("late", new ScopeId("cards"), Bytes.EMPTY, null, entry))
              .writes();
      real.records().commit(writes.get(0));
      Records lagging = new Lagging(real.records(), writes.get(1));

      new Services(
              new Backend(
                  real.keys(),
                  real.objects(),
                  real.site(),
                  lagging,
                  real.clock(),
                  real.random(),
                  real.settings()))
          .publisher()
          .publish();

      assertThat(
              new Services(real)
                  .publication().orElseThrow().revoked(real.site(), new ScopeId("cards")).stream())
          .containsExactly(entry);
    }
  }

  private record Lagging(Records records, Write late) implements Records {
    @Override
    public Map<Key, Item> getAll(Collection<Key> keys) {
      if (keys.contains(late.key())) {
        records.commit(late);
      }
      return records.getAll(keys);
    }

    @Override
    public List<Item> query(String partition, String after, int limit) {
      return records.query(partition, after, limit);
    }

    @Override
    public boolean commit(List<Write> writes) {
      return records.commit(writes);
    }
  }
}
