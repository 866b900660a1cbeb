package org.cardseal.authority.passkeys;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.staff.Admins;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/** Reads and stores people's records. No change that it makes takes away the last admin. */
public final class Roster {
  private final Records records;
  private final Time time;
  private final AuditTrail audit;
  private final Admins admins;
  private final Supplier<Optional<RelyingParty>> site;

  public Roster(
      Records records, Time time, AuditTrail audit, Supplier<Optional<RelyingParty>> site) {
    this.records = records;
    this.time = time;
    this.audit = audit;
    this.admins = new Admins(records, time, site);
    this.site = site;
  }

  /** Refuses to go on if no passkey can work at the site's address. */
  RelyingParty site() {
    return site.get()
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "no-passkey-address",
                    "Passkeys need the site to have a host name and HTTPS. Set CARDSEAL_PUBLIC_URL."));
  }

  boolean lacksAnAdmin() {
    return site.get().isPresent() && !admins.includeAPerson();
  }

  /** Those who have not been removed. */
  List<Person> all() {
    return records.all(Person.PARTITION, Person.class).stream()
        .filter(person -> person.removed() == null)
        .toList();
  }

  /** Empty if the person has been removed. */
  Optional<Person> find(String id) {
    return read(id).map(item -> item.as(Person.class)).filter(person -> person.removed() == null);
  }

  /** Everyone whom the audit trail may name, by name. */
  List<PersonView> views() {
    Optional<RelyingParty> here = site.get();
    return records.all(Person.PARTITION, Person.class).stream()
        .filter(person -> !person.awaitsFirstAdmin())
        .sorted(Comparator.comparing(Person::name, String.CASE_INSENSITIVE_ORDER))
        .map(person -> PersonView.of(person, here, time.now()))
        .toList();
  }

  PersonView view(Person person) {
    return PersonView.of(person, site.get(), time.now());
  }

  /** The audit trail must tell people apart. */
  void requireOwnName(String id, String name) {
    if (all().stream().anyMatch(it -> it.name().equalsIgnoreCase(name) && !it.id().equals(id))) {
      throw nameTaken();
    }
  }

  /** The first admin may have the name of an admin who cannot get in, and then replaces them. */
  void requireFirstAdminsName(String name) {
    if (all().stream().anyMatch(it -> it.name().equalsIgnoreCase(name) && !isAdmin(it))) {
      throw nameTaken();
    }
  }

  void add(Caller caller, Person person) {
    List<Write> writes =
        List.of(new Write.Create(person.item()), entry(caller, Action.STAFF_INVITED, person));
    Contention.repeat(
        "storing a person", () -> records.commit(writes) || read(person.id()).isPresent());
  }

  /** Stores what {@code change} makes of a person's latest record, unless that is no change. */
  Person change(Caller caller, Action action, String id, UnaryOperator<Person> change) {
    return Contention.settle("changing a person", () -> attempt(caller, action, id, change));
  }

  private Optional<Person> attempt(
      Caller caller, Action action, String id, UnaryOperator<Person> change) {
    Item item = read(id).orElseThrow(Roster::unknown);
    Person before = item.as(Person.class);
    if (before.removed() != null) {
      if (action != Action.STAFF_REMOVED) {
        throw unknown();
      }
      return Optional.of(before);
    }
    Person after = change.apply(before);
    // Two sign-ins within a second may leave the record as it is, and the trail needs both.
    if (after.equals(before) && action != Action.STAFF_SIGNED_IN) {
      return Optional.of(before);
    }
    List<Write> writes = new ArrayList<>();
    writes.add(new Write.Replace(item, after.item()));
    writes.add(entry(caller, action, after));
    if (admins.include(before) && !admins.include(after)) {
      writes.add(survivorOf(caller, before));
    } else if (!admins.include(before) && admins.include(after)) {
      writes.addAll(superseding(caller, before, after));
    }
    return records.commit(writes) ? Optional.of(after) : Optional.empty();
  }

  /** An office that uses only the console may have no one who can find a token. */
  private Write survivorOf(Caller caller, Person leaving) {
    Key key = Person.key(leaving.id());
    return (caller.id().equals(leaving.id())
            ? admins.survivingPersonOf(key)
            : admins.survivorOf(key))
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "last-admin", "This is the last admin. Make another admin first."));
  }

  /** Removes what a new admin makes needless: the first admin's link, or their own old record. */
  private List<Write> superseding(Caller caller, Person before, Person admin) {
    List<Write> writes = new ArrayList<>();
    for (Item item : records.stream(Person.PARTITION, "").toList()) {
      Person other = item.as(Person.class);
      if (other.removed() != null || other.id().equals(admin.id())) {
        continue;
      }
      Write removal = new Write.Replace(item, other.removedAt(time.now()).item());
      if (other.awaitsFirstAdmin()) {
        writes.add(removal);
      } else if (before.awaitsFirstAdmin()
          && isAdmin(other)
          && other.name().equalsIgnoreCase(admin.name())) {
        writes.addAll(List.of(removal, entry(caller, Action.STAFF_REMOVED, other)));
      }
    }
    return writes;
  }

  private static boolean isAdmin(Person person) {
    return person.roles().contains(Role.ADMIN);
  }

  private Write entry(Caller caller, Action action, Person person) {
    String roles = String.join(" ", PersonView.labels(person.roles()));
    return audit.entry(
        caller,
        action,
        action == Action.STAFF_INVITED || action == Action.STAFF_CHANGED
            ? Map.of("person", person.id(), "roles", roles)
            : caller.id().equals(person.id()) ? Map.of() : Map.of("person", person.id()));
  }

  private Optional<Item> read(String id) {
    return id.matches("[0-9a-f]{32}") ? records.get(Person.key(id)) : Optional.empty();
  }

  private static Refusal nameTaken() {
    return Refusal.conflict("person-name-taken", "a member of staff has this name.").about("name");
  }

  private static Refusal unknown() {
    return Refusal.notFound("unknown-person", "No member of staff has this identifier.");
  }
}
