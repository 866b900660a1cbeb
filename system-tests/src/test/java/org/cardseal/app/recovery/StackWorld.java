package org.cardseal.app.recovery;

import java.time.Clock;
import java.util.List;
import java.util.Random;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.TableCopies;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;

/** The AWS adapters, on the emulator. Its table is restored under the running functions. */
final class StackWorld implements World {
  private final Backend backend;

  StackWorld(Clock clock) {
    EmulatedStack stack = Emulator.newStack().with("CARDSEAL_ALLOW_LOOPBACK", "true");
    backend = stack.backend(clock);
    Services services = new Services(backend);
    services.replay().run();
    stack.founded(clock);
    services.dcc().demoSigner().install();
    Catalogue.atStart(services);
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public String adminToken() {
    return EmulatedStack.ADMIN_TOKEN;
  }

  /** A function keeps nothing, and does nothing at its start. */
  @Override
  public void restart() {}

  /** DynamoDB's TTL goes by AWS's clock, by which nothing in a history is old enough. */
  @Override
  public void expire() {}

  @Override
  public Copy copy(Random random, Runnable meanwhile) {
    List<Item> items = TableCopies.items(backend.records());
    return later -> TableCopies.restore(backend.records(), items);
  }

  @Override
  public void close() {}
}
