package org.cardseal.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.cardseal.aws.AwsBackend;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Type;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Failures;
import org.cardseal.platform.ports.UnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * Where Lambda starts every function. {@code CARDSEAL_HANDLER} names the function's handler: a
 * class of this package that is built from {@link Services}, and is an {@link ApiHandler} or takes
 * raw events. The event {@code {"chore": NAME}} runs a chore instead, in the function's role. The
 * event {@code {"keepAlive": true}} does nothing: being invoked keeps a function's snapshot.
 */
public final class Entry implements RequestStreamHandler {
  private static final String HANDLER = "HANDLER";

  private final Services services;
  private final @Nullable RequestStreamHandler handler;

  public Entry() {
    this(started());
  }

  public Entry(Backend backend) {
    services = new Services(backend);
    handler = backend.settings().text(HANDLER).map(name -> load(name, services)).orElse(null);
  }

  @Override
  public void handleRequest(InputStream in, OutputStream out, @Nullable Context context)
      throws IOException {
    try {
      byte[] event = in.readAllBytes();
      JsonNode schedule = scheduleIn(event);
      if (schedule.has("keepAlive")) {
        return;
      } else if (schedule.has("chore")) {
        run(schedule.path("chore").asText());
      } else if (handler != null) {
        handler.handleRequest(new ByteArrayInputStream(event), out, context);
      } else {
        throw new UnavailableException("taking an event in a function that only runs chores", null);
      }
    } catch (RuntimeException e) {
      // Lambda would log the messages of the whole chain, and they may quote a record.
      Failures.log("The function", e);
      throw new IOException("The function failed. Its log says where.");
    }
  }

  /** The font is read meanwhile, so that it is in the snapshot, and no first card waits for it. */
  private static Backend started() {
    CompletableFuture<Double> font = CompletableFuture.supplyAsync(() -> Type.of(1).width("A"));
    Backend backend = AwsBackend.inLambda(Entry::rehearse);
    font.join();
    return backend;
  }

  /** Reads a record, and writes and parses JSON, as every request does. */
  private static void rehearse(Backend backend) {
    Json.parse(
        Bytes.utf8(Json.text(Map.of("founded", new Services(backend).keyring().isFounded()))));
  }

  /** A schedule's event is small, which saves parsing a large request twice. */
  private static JsonNode scheduleIn(byte[] event) {
    return event.length > 256 ? Json.object() : Json.parse(Bytes.of(event));
  }

  private void run(String name) {
    Catalogue.Chore chore =
        Catalogue.chores().stream()
            .filter(candidate -> candidate.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new UnavailableException("finding the schedule's chore", null));
    // The schedules start with the stack, a little before the first set-up.
    if (services.keyring().isFounded()) {
      chore.work().accept(services);
    }
  }

  private static RequestStreamHandler load(String name, Services services) {
    try {
      Object handler =
          Class.forName(Entry.class.getPackageName() + "." + name)
              .getConstructor(Services.class)
              .newInstance(services);
      return handler instanceof ApiHandler api
          ? new ApiEvents(api)
          : (RequestStreamHandler) handler;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The handler " + name + " cannot start.", e);
    }
  }
}
