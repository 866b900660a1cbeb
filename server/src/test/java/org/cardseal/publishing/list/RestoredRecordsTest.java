package org.cardseal.publishing.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.app.setup.Specimen;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.card.CardSeals;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The records go back in time, as when a table is restored, while the objects and the site do not.
 */
class RestoredRecordsTest {
  private static final ScopeId SCOPE = CardSeals.SCOPE;

  @TempDir Path data;
  @AutoClose private DataFolder folder;
  private final List<Bytes> revoked = new ArrayList<>();

  @BeforeEach
  void found() throws IOException {
    open();
    folder.setUp(Specimen.AUTHORITY);
    revokeOne();
    publish();
  }

  private void open() throws IOException {
    folder = DataFolder.open(data, Clock.systemUTC(), new Settings(Map.of()));
  }

  private void copyRecords(String from, String to) throws IOException {
    folder.close();
    Files.copy(data.resolve(from), data.resolve(to), StandardCopyOption.REPLACE_EXISTING);
    open();
  }

  /** Each has an expiry of its own, and so makes a batch of its own. */
  private void revokeOne() {
    Backend backend = folder.services().backend();
    revoked.add(backend.random().bytes(16));
    Instant expires = backend.time().now().plus(Duration.ofDays(100 + revoked.size()));
    RevocationQueue.Pending entry =
        new RevocationQueue.Pending(revoked.get(revoked.size() - 1), SCOPE, Bytes.EMPTY, expires);
    assertThat(backend.records().commit(RevocationQueue.add(backend.random().id(), entry)))
        .isTrue();
  }

  private List<Bytes> publish() {
    Backend backend = folder.services().backend();
    new Services(backend).publisher().publish();
    return new Services(backend)
        .publication().orElseThrow().revoked(backend.site(), SCOPE).stream().toList();
  }

  @Test
  void publishedRevocationsStayAndNewOnesAreNotMistakenForThem() throws IOException {
    copyRecords("records.db", "backup.db");
    revokeOne();
    revokeOne();
    publish();
    copyRecords("backup.db", "records.db");
    revokeOne();
    revokeOne();
    assertThat(publish()).containsExactlyInAnyOrderElementsOf(revoked);
    assertThat(folder.services().backend().objects().list("batches/cards/")).hasSize(5);
    assertThat(folder.services().batchIndex().since(SCOPE, 0)).hasSize(5);
  }

  @Test
  void keyThatIsCopiedBackBringsItsRevocationsWithIt() {
    Records records = folder.services().backend().records();
    List<Item> keys = records.stream(Keyring.SEALS, "").toList();
    for (String partition : List.of(Keyring.SEALS, BatchIndex.HEADS, "batches#" + SCOPE)) {
      records.stream(partition, "")
          .toList()
          .forEach(item -> records.commit(new Write.Delete(item)));
    }
    assertThat(publish()).isEmpty();
    keys.forEach(key -> records.commit(new Write.Put(key)));
    assertThat(publish()).isEqualTo(revoked);
  }
}
