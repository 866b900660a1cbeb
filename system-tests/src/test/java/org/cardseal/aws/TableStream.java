package org.cardseal.aws;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Key;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.model.GetRecordsResponse;
import software.amazon.awssdk.services.dynamodb.streams.DynamoDbStreamsClient;

/**
 * Lambda's poller: reads the table's stream, and wakes the publisher for what passes its filter.
 */
final class TableStream implements AutoCloseable {
  private static final int POLL_MILLIS = 250;

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final LiveStack stack;
  private final JsonNode mapping;
  private final Future<?> polling;
  private volatile boolean closed;

  TableStream(LiveStack stack) throws IOException {
    this.stack = stack;
    mapping = stack.resources().requiredAt("/PublishOnChange/Properties");
    polling = thread.submit(this::poll);
  }

  /** Throws whatever stopped the polling. */
  @Override
  public void close() throws Exception {
    closed = true;
    thread.shutdown();
    polling.get();
  }

  private Void poll() throws Exception {
    List<String> prefixes =
        Json.parse(Bytes.utf8(mapping.at("/FilterCriteria/Filters/0/Pattern").asText()))
            .at("/dynamodb/Keys/pk/S")
            .findValuesAsText("prefix");
    try (DynamoDbStreamsClient streams = client()) {
      String place = start(streams);
      while (!closed) {
        String from = place;
        GetRecordsResponse page = streams.getRecords(it -> it.shardIterator(from));
        List<Key> changed =
            page.records().stream()
                .map(change -> change.dynamodb().keys())
                .map(key -> new Key(key.get("pk").s(), key.get("sk").s()))
                .filter(key -> prefixes.stream().anyMatch(key.partition()::startsWith))
                .toList();
        if (!changed.isEmpty()) {
          stack.invoke(mapping.get("FunctionName").asText(), Events.inserted(changed.get(0)));
        }
        place = page.nextShardIterator();
        Thread.sleep(POLL_MILLIS);
      }
    }
    return null;
  }

  private String start(DynamoDbStreamsClient streams) {
    String arn = mapping.get("EventSourceArn").asText();
    String shard =
        streams
            .describeStream(it -> it.streamArn(arn))
            .streamDescription()
            .shards()
            .get(0)
            .shardId();
    String position = mapping.get("StartingPosition").asText();
    return streams
        .getShardIterator(it -> it.streamArn(arn).shardId(shard).shardIteratorType(position))
        .shardIterator();
  }

  private DynamoDbStreamsClient client() {
    return DynamoDbStreamsClient.builder()
        .endpointOverride(URI.create(stack.access.get("AWS_ENDPOINT_URL")))
        .credentialsProvider(new Clients(stack.access).credentials())
        .region(Region.EU_CENTRAL_1)
        .httpClient(Clients.http())
        .build();
  }
}
