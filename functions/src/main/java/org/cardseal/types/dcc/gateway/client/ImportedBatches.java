package org.cardseal.types.dcc.gateway.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;

/** The gateway's batches that are in our batch index, each in its country's scope. */
public final class ImportedBatches {
  private static final String PARTITION = "link-imported";

  /** Where a batch is in our index. */
  private record Imported(ScopeId scope, long number) {}

  private final Records records;
  private final BatchIndex index;
  private final Randomness random;

  public ImportedBatches(Records records, BatchIndex index, Randomness random) {
    this.records = records;
    this.index = index;
    this.random = random;
  }

  /** Which of these batches we have. */
  Set<String> among(List<IndexPage.Line> lines) {
    Set<Key> keys = lines.stream().map(line -> key(line.batchId())).collect(Collectors.toSet());
    return records.getAll(keys).keySet().stream().map(Key::sort).collect(Collectors.toSet());
  }

  List<String> all() {
    return records.stream(PARTITION, "").map(item -> item.key().sort()).toList();
  }

  void add(String batchId, BatchContent content) {
    ScopeId scope = ClientState.scopeOf(content.country());
    // It gets an identifier of our own. The gateway may list its one again after we have removed
    // the batch, and a tombstone then bars that identifier.
    Batch batch =
        new Batch(
            random.id(), scope, content.signer(), content.expires(), content.entries().packed());
    Contention.repeat(
        "importing a batch",
        () -> {
          BatchIndex.Appending appending = index.append(batch);
          List<Write> writes = new ArrayList<>(appending.writes());
          Imported imported = new Imported(scope, appending.number());
          writes.add(new Write.Create(Item.of(key(batchId), imported, content.expires())));
          return records.commit(writes) || records.get(key(batchId)).isPresent();
        });
  }

  void remove(String batchId) {
    Contention.repeat(
        "removing an imported batch",
        () -> records.get(key(batchId)).map(this::removal).map(records::commit).orElse(true));
  }

  private List<Write> removal(Item item) {
    Imported imported = item.as(Imported.class);
    List<Write> writes = new ArrayList<>(index.remove(imported.scope(), imported.number()));
    writes.add(new Write.Delete(item));
    return writes;
  }

  private static Key key(String batchId) {
    return new Key(PARTITION, batchId);
  }
}
