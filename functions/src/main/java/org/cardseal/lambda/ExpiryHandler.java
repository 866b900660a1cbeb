package org.cardseal.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.cardseal.aws.StreamEvents;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.jspecify.annotations.Nullable;

/** Clears up after the records that the table's TTL has removed. */
public final class ExpiryHandler implements RequestStreamHandler {
  private final Services services;

  public ExpiryHandler(Services services) {
    this.services = services;
  }

  @Override
  public void handleRequest(InputStream in, OutputStream out, @Nullable Context context)
      throws IOException {
    for (Item item : StreamEvents.expired(Json.parse(Bytes.of(in.readAllBytes())))) {
      Catalogue.expired(services, item);
    }
  }
}
