package org.cardseal.server;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.cardseal.platform.http.Problem;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/**
 * Reads one request's body as it arrives, with no thread waiting in between. Room is taken for what
 * has arrived and not for what was announced, so a client that stalls holds little of it.
 */
final class RequestBody {
  /** A refused body is read this far, so that its sender is still listening for the refusal. */
  private static final long MAX_DISCARDED_BYTES = 64L << 20;

  private static final byte[] NONE = {};

  private final Request request;
  private final int limit;
  private final Semaphore room;
  private byte[] buffer = NONE;
  private int length;
  private int roomTaken;
  private long discarded;
  private boolean begun;
  private boolean ended;

  RequestBody(Request request, int limit, Semaphore room) {
    this.request = request;
    this.limit = limit;
    this.room = room;
  }

  boolean isAnnounced() {
    return request.getLength() > 0 || request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING);
  }

  /** The most bytes that will be kept. */
  int mostBytes() {
    return request.getLength() < 0 ? limit : (int) Math.min(request.getLength(), limit);
  }

  /** Fails with {@link Refused} if the body is too large, finds no room, or breaks off. */
  CompletableFuture<Void> read() {
    if (request.getLength() > limit) {
      return CompletableFuture.failedFuture(new Refused(Problem.bodyTooLarge(limit)));
    }
    begun = true;
    return readInto(this::keep);
  }

  /** What {@link #read} has read. */
  byte[] bytes() {
    return length == buffer.length ? buffer : Arrays.copyOf(buffer, length);
  }

  void release() {
    buffer = NONE;
    length = 0;
    room.release(roomTaken);
    roomTaken = 0;
  }

  /** Reads and drops what is left of a refused body. */
  CompletableFuture<Void> discardRest() {
    boolean neverInvited = !begun && request.getHeaders().contains(HttpHeader.EXPECT);
    return ended || neverInvited || !isAnnounced()
        ? CompletableFuture.completedFuture(null)
        : readInto(this::discard);
  }

  private void keep(ByteBuffer arrived) {
    int count = arrived.remaining();
    if (count > limit - length) {
      throw new Refused(Problem.bodyTooLarge(limit));
    } else if (length + count > buffer.length) {
      int size = Math.max(length + count, Math.min(2 * buffer.length, mostBytes()));
      int more = Math.max(0, size - Capacity.SMALL_BYTES) - roomTaken;
      if (!room.tryAcquire(more)) {
        throw new Refused(Problem.busy());
      }
      roomTaken += more;
      buffer = Arrays.copyOf(buffer, size);
    }
    arrived.get(buffer, length, count);
    length += count;
  }

  private void discard(ByteBuffer arrived) {
    discarded += arrived.remaining();
    if (discarded > MAX_DISCARDED_BYTES) {
      throw new Refused(Problem.bodyTooLarge(limit));
    }
  }

  private CompletableFuture<Void> readInto(Consumer<ByteBuffer> sink) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    readAvailable(sink, done);
    return done;
  }

  private void readAvailable(Consumer<ByteBuffer> sink, CompletableFuture<Void> done) {
    try {
      while (!ended) {
        Content.Chunk chunk = request.read();
        if (chunk == null) {
          request.demand(() -> readAvailable(sink, done));
          return;
        }
        pass(chunk, sink);
      }
      done.complete(null);
    } catch (RuntimeException | OutOfMemoryError e) {
      done.completeExceptionally(e);
    }
  }

  private void pass(Content.Chunk chunk, Consumer<ByteBuffer> sink) {
    if (Content.Chunk.isFailure(chunk)) {
      ended = true;
      throw new Refused(
          chunk.getFailure() instanceof TimeoutException
              ? Problem.tooSlow()
              : Problem.notHttp(400));
    }
    ended = chunk.isLast();
    try {
      sink.accept(chunk.getByteBuffer());
    } finally {
      chunk.release();
    }
  }
}
