package org.cardseal.page.browsers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;

/** Commands and their replies in WebDriver BiDi, which is JSON over a WebSocket. */
final class BidiConnection {
  private final Map<Integer, CompletableFuture<JsonNode>> unanswered = new ConcurrentHashMap<>();
  private final WebSocket socket;
  private int lastId;

  BidiConnection(URI address) {
    WebSocket.Builder builder = HttpClient.newHttpClient().newWebSocketBuilder();
    socket = Wait.result(builder.buildAsync(address, new Replies()), address.toString());
  }

  /** Sends a command, and gives its result. */
  JsonNode call(String method, Map<String, ?> parameters) {
    int id = ++lastId;
    CompletableFuture<JsonNode> pending = new CompletableFuture<>();
    unanswered.put(id, pending);
    String command = Json.write(Map.of("id", id, "method", method, "params", parameters));
    JsonNode reply = Wait.result(socket.sendText(command, true).thenCompose(s -> pending), method);
    if (reply.has("error")) {
      throw new IllegalStateException(method + " failed: " + reply.path("message").asText());
    }
    return reply.get("result");
  }

  private final class Replies implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        JsonNode reply = Json.read(message.toString());
        message.setLength(0);
        CompletableFuture<JsonNode> pending = unanswered.remove(reply.path("id").asInt());
        if (pending != null) {
          pending.complete(reply);
        }
      }
      return WebSocket.Listener.super.onText(from, part, last);
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
      onError(from, new IOException("The browser closed the connection: " + status));
      return WebSocket.Listener.super.onClose(from, status, reason);
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
      unanswered.values().forEach(pending -> pending.completeExceptionally(error));
    }
  }
}
