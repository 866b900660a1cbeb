package org.cardseal.server;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.cardseal.platform.http.Problem;
import org.eclipse.jetty.util.component.AbstractLifeCycle;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * The threads for one kind of work, and the room for its bodies, so that one kind cannot starve
 * another. Its queue needs no bound of its own, as a connection has one request at a time.
 */
final class Lane extends AbstractLifeCycle {
  /** Lets work that has begun end before the data folder is closed under it. */
  private static final Duration STOPPING = Duration.ofSeconds(5);

  private final ThreadPoolExecutor threads;
  private final Semaphore bodyRoom;
  private final Duration queueing;
  private final Scheduler scheduler;

  Lane(String name, int size, Capacity capacity, Scheduler scheduler) {
    threads =
        new ThreadPoolExecutor(
            size,
            size,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            work -> new Thread(work, "cardseal-" + name));
    threads.allowCoreThreadTimeOut(true);
    bodyRoom = new Semaphore(capacity.heldBytes());
    queueing = capacity.queueing();
    this.scheduler = scheduler;
  }

  /** A permit for each byte that this lane's large bodies may still take. */
  Semaphore bodyRoom() {
    return bodyRoom;
  }

  /** Does the work in its turn. If that does not come in time, it is refused and never begun. */
  <T> CompletableFuture<T> run(Callable<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            result.complete(work.call());
          } catch (Throwable failure) {
            result.completeExceptionally(failure);
          }
        };
    threads.execute(task);
    Scheduler.Task refusal =
        scheduler.schedule(
            () -> {
              if (threads.remove(task)) {
                result.completeExceptionally(new Refused(Problem.busy()));
              }
            },
            queueing);
    // A timer that is left to run would keep the request's body in memory.
    return result.whenComplete((value, failure) -> refusal.cancel());
  }

  @Override
  protected void doStop() throws InterruptedException {
    threads.getQueue().clear();
    threads.shutdown();
    if (!threads.awaitTermination(STOPPING.toMillis(), TimeUnit.MILLISECONDS)) {
      threads.shutdownNow();
    }
  }
}
