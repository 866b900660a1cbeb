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
import org.cardseal.platform.ports.ForwardingRecords;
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
    try (DataFolder folder =
        DataFolder.open(
            scratch.resolve("data"),
            scratch.resolve("journals"),
            new TestClock(),
            new Settings(Map.of()))) {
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

      new Services(real.withRecords(lagging)).publisher().publish();

      assertThat(
              new Services(real)
                  .publication().orElseThrow().revoked(real.site(), new ScopeId("cards")).stream())
          .containsExactly(entry);
    }
  }

  private static final class Lagging extends ForwardingRecords {
    private final Write late;

    Lagging(Records records, Write late) {
      super(records);
      this.late = late;
    }

    @Override
    public Map<Key, Item> getAll(Collection<Key> keys) {
      if (keys.contains(late.key())) {
        commit(late);
      }
      return super.getAll(keys);
    }
  }
}
