package org.cardseal.authority.staff;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/** The admins who can get in today: live tokens, and people with a passkey for this address. */
public final class Admins {
  private final Records records;
  private final Time time;
  private final Supplier<Optional<RelyingParty>> site;

  public Admins(Records records, Time time, Supplier<Optional<RelyingParty>> site) {
    this.records = records;
    this.time = time;
    this.site = site;
  }

  public boolean include(Person person) {
    return person.roles().contains(Role.ADMIN)
        && site.get().filter(person::canSignInAt).isPresent();
  }

  boolean include(Tokens.Grant grant) {
    return grant.roles().contains(Role.ADMIN) && grant.isLiveAt(time.now());
  }

  public boolean includeAPerson() {
    return people().findAny().isPresent();
  }

  /**
   * The condition that an admin remains besides the one at {@code leaving}, or empty if none does.
   * It fails if two admins are removing each other at once.
   */
  public Optional<Write> survivorOf(Key leaving) {
    Stream<Item> tokens =
        records.stream(Tokens.PARTITION, "").filter(item -> include(item.as(Tokens.Grant.class)));
    return anyBut(leaving, Stream.concat(tokens, people()));
  }

  /** As {@link #survivorOf}, but no token counts. */
  public Optional<Write> survivingPersonOf(Key leaving) {
    return anyBut(leaving, people());
  }

  private static Optional<Write> anyBut(Key leaving, Stream<Item> admins) {
    return admins.filter(item -> !item.key().equals(leaving)).findAny().map(Write.Check::new);
  }

  private Stream<Item> people() {
    return records.stream(Person.PARTITION, "").filter(item -> include(item.as(Person.class)));
  }
}
