package org.cardseal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;

/** The DynamoDB items, S3 objects and KMS keys of each release, in a stack of today's template. */
class EarlierStackIT extends EarlierCountryContract {
  @Override
  Reopened reopen(Snapshot snapshot) throws Exception {
    Map<String, String> environment = new HashMap<>(snapshot.environment());
    environment.putAll(Emulator.newStack(Emulator.moto()).environment());
    load(snapshot, environment);
    // As infra/deploy.sh does after an update.
    CommandRun setup =
        CommandRun.of(
            environment,
            snapshot.clock,
            "setup",
            "--data=" + snapshot.path("deployed"),
            "--name=Specimen Neighbour",
            "--country=AT",
            "--registration-number=SPECIMEN-0002");
    assertThat(snapshot.path("deployed/anchor.pem"))
        .as(setup.err())
        .hasSameTextualContentAs(snapshot.path("AT/anchor.pem"));
    return new Reopened(
        snapshot, "AT", new EmulatedStack(environment).backend(snapshot.clock), () -> {});
  }

  private static void load(Snapshot snapshot, Map<String, String> stack) throws Exception {
    String url =
        "%s/_contents?stack=%s&table=%s&objects=%s&site=%s"
            .formatted(
                Emulator.moto(),
                stack.get("CARDSEAL_STACK"),
                stack.get("CARDSEAL_TABLE"),
                stack.get("CARDSEAL_OBJECTS_BUCKET"),
                stack.get("CARDSEAL_SITE_BUCKET"));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .version(HttpClient.Version.HTTP_1_1)
            .PUT(HttpRequest.BodyPublishers.ofFile(snapshot.path("AT-stack.json")))
            .build();
    HttpResponse<String> reply =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
  }
}
