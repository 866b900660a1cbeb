package org.cardseal.authority.staff;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditAction;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.jspecify.annotations.Nullable;

/**
 * The tokens, and who is behind any bearer secret. Each has 256 random bits, so a plain hash is as
 * good as a slow one.
 */
public final class Tokens {
  public static final String PARTITION = "tokens";

  /** More people and systems than a small authority has, and few enough to list in one reply. */
  private static final int MAX_LIVE = 1000;

  /** The longest life of a token that an admin makes. */
  private static final int MAX_YEARS = 10;

  /** What is stored of a token. It outlasts the token, so that the audit trail can name it. */
  record Grant(
      String id,
      String name,
      Set<Role> roles,
      Instant created,
      @Nullable Instant expires,
      @Nullable Instant revoked) {

    boolean isLiveAt(Instant now) {
      return revoked == null && (expires == null || now.isBefore(expires));
    }

    Grant named(String other) {
      return new Grant(id, other, roles, created, expires, revoked);
    }

    List<String> roleLabels() {
      return roles.stream().sorted().map(Role::label).toList();
    }
  }

  private final Records records;
  private final Time time;
  private final Randomness random;
  private final AuditTrail audit;
  private final Admins admins;

  public Tokens(Records records, Time time, Randomness random, AuditTrail audit, Admins admins) {
    this.records = records;
    this.time = time;
    this.random = random;
    this.audit = audit;
    this.admins = admins;
  }

  /** A new secret, which opens nothing until it is granted. */
  public String generate() {
    byte[] secret = random.bytes(32).toArray();
    return "cs_" + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
  }

  /** The write that makes {@code token} the first admin's. */
  public Write firstAdmin(String token) {
    return new Write.Create(Item.of(key(token), lastingAdmin("First admin")));
  }

  /** Makes {@code token} an admin's, for an operator who has the storage but no token left. */
  public void recoverAdmin(String token) {
    Grant grant = lastingAdmin("Recovered admin " + time.now());
    store(AuditTrail.SYSTEM, Action.TOKEN_RECOVERED, token, grant);
  }

  /** The caller whose token or session this is. It takes one read, and no write. */
  public Optional<Caller> authenticate(String token) {
    if (token.startsWith(Session.PREFIX)) {
      return Session.of(token, records, time.now()).map(session -> session.person().caller());
    }
    return records
        .get(key(token))
        .map(item -> item.as(Grant.class))
        .filter(grant -> grant.isLiveAt(time.now()))
        .map(grant -> new Caller(grant.id(), grant.roles()));
  }

  /** The name of every token and every person that there has been, by its identifier. */
  public Map<String, String> names() {
    Map<String, String> names = new HashMap<>();
    all().forEach(grant -> names.put(grant.id(), grant.name()));
    records.all(Person.PARTITION, Person.class).forEach(it -> names.put(it.id(), it.name()));
    return names;
  }

  /** When the last of the admins' tokens expires, unless one never does or a person is an admin. */
  public Optional<Instant> endOfAdminAccess() {
    return live()
        .filter(grant -> grant.roles().contains(Role.ADMIN))
        .map(grant -> Objects.requireNonNullElse(grant.expires(), Instant.MAX))
        .max(Comparator.naturalOrder())
        .filter(end -> end.isBefore(Instant.MAX) && !admins.includeAPerson());
  }

  /** Oldest first. */
  List<TokenView> views() {
    return all().stream().map(this::view).toList();
  }

  TokenView of(Caller caller) {
    return all().stream()
        .filter(grant -> grant.id().equals(caller.id()))
        .map(this::view)
        .findAny()
        .or(() -> records.get(Person.key(caller.id())).map(it -> TokenView.of(it.as(Person.class))))
        .orElseThrow();
  }

  private List<Grant> all() {
    return records.all(PARTITION, Grant.class).stream()
        .sorted(Comparator.comparing(Grant::created).thenComparing(Grant::name))
        .toList();
  }

  /** Makes a token that lasts through {@code lastDay} in UTC, or else for a year. */
  TokenView create(Caller caller, String name, Set<Role> roles, @Nullable LocalDate lastDay) {
    Instant expires = endOf(lastDay == null ? time.today().plusYears(1) : lastDay);
    List<Grant> live = live().toList();
    if (live.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
      throw Refusal.conflict(
              "token-name-taken", "a token has this name. Revoke it, or choose another name.")
          .about("name");
    } else if (live.size() >= MAX_LIVE) {
      throw Refusal.conflict(
          "too-many-tokens", "There are {} tokens. Revoke some that are not used.", MAX_LIVE);
    }
    Grant grant = new Grant(random.id(), name, roles, time.now(), expires, null);
    String token = generate();
    store(caller, Action.TOKEN_CREATED, token, grant);
    return view(grant).withSecret(token);
  }

  private Instant endOf(LocalDate lastDay) {
    LocalDate today = time.today();
    if (lastDay.isBefore(today) || lastDay.isAfter(today.plusYears(MAX_YEARS))) {
      throw Refusal.invalid(
              "bad-token-expiry", "this must be from today to {} years ahead.", MAX_YEARS)
          .about("expires");
    }
    return lastDay.plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC).minusSeconds(1);
  }

  private TokenView view(Grant grant) {
    return TokenView.of(grant, time.now());
  }

  TokenView revoke(Caller caller, String id) {
    return view(Contention.settle("revoking a token", () -> attemptToRevoke(caller, id)));
  }

  private Optional<Grant> attemptToRevoke(Caller caller, String id) {
    Item item =
        records.stream(PARTITION, "")
            .filter(candidate -> candidate.as(Grant.class).id().equals(id))
            .findAny()
            .orElseThrow(() -> Refusal.notFound("unknown-token", "No token has this identifier."));
    Grant grant = item.as(Grant.class);
    if (grant.revoked() != null) {
      return Optional.of(grant);
    }
    Grant revoked =
        new Grant(id, grant.name(), grant.roles(), grant.created(), grant.expires(), time.now());
    List<Write> writes = new ArrayList<>();
    writes.add(new Write.Replace(item, Item.of(item.key(), revoked)));
    writes.add(audit.entry(caller, Action.TOKEN_REVOKED, Map.of("token", id)));
    if (admins.include(grant)) {
      writes.add(
          admins
              .survivorOf(item.key())
              .orElseThrow(
                  () ->
                      Refusal.conflict(
                          "last-admin-token",
                          "This is the last admin's token. Create another first.")));
    }
    return records.commit(writes) ? Optional.of(revoked) : Optional.empty();
  }

  private void store(Caller caller, AuditAction action, String token, Grant grant) {
    Map<String, String> details =
        Map.of("token", grant.id(), "roles", String.join(" ", grant.roleLabels()));
    Write create = new Write.Create(Item.of(key(token), grant));
    Write entry = audit.entry(caller, action, details);
    Contention.repeat(
        "storing a token", () -> records.commit(create, entry) || authenticate(token).isPresent());
  }

  private Grant lastingAdmin(String name) {
    return new Grant(random.id(), name, Set.of(Role.ADMIN), time.now(), null, null);
  }

  private Stream<Grant> live() {
    return all().stream().filter(grant -> grant.isLiveAt(time.now()));
  }

  private static Key key(String token) {
    return new Key(PARTITION, JvmCrypto.digest(Bytes.utf8(token)).hex());
  }
}
