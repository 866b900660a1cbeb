package org.cardseal.aws;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;

/** Reads the events that the table's stream sends to a function. */
public final class StreamEvents {
  private StreamEvents() {}

  /** The items that TTL removed, as opposed to those that Cardseal or an operator deleted. */
  public static List<Item> expired(JsonNode event) {
    List<Item> items = new ArrayList<>();
    for (JsonNode change : event.path("Records")) {
      if (change.path("eventName").asText().equals("REMOVE")
          && change.at("/userIdentity/principalId").asText().equals("dynamodb.amazonaws.com")) {
        items.add(item(change.at("/dynamodb/OldImage")));
      }
    }
    return items;
  }

  private static Item item(JsonNode image) {
    return new Item(
        new Key(text(image, DynamoItems.PARTITION), text(image, DynamoItems.SORT)),
        text(image, DynamoItems.VALUE),
        Instant.ofEpochSecond(image.required(DynamoItems.EXPIRES).required("N").asLong()));
  }

  private static String text(JsonNode image, String name) {
    return image.required(name).required("S").asText();
  }
}
