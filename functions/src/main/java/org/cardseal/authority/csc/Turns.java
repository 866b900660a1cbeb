package org.cardseal.authority.csc;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.SealUnavailableException;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;

/**
 * Lets one request at a time use a credential, whichever instance it runs in. So a PIN that has
 * become wrong is sent once, and not by every request that is under way; and the provider's rate
 * holds for all instances together.
 */
public final class Turns {
  /** Holds a record for each giving of secrets that is never to be sent again. */
  public static final String REFUSALS = "refused-secrets";

  private static final String PARTITION = "provider-turns";

  /** The turn of a request that has died lapses after this. */
  static final Duration LONGEST = Duration.ofSeconds(60);

  /** A provider that asks for a longer pause is tried again after this. */
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  private static final Duration POLLING = Duration.ofMillis(100);

  /** Providers commonly lock a credential at the third wrong PIN. */
  private static final int MAX_DOUBTS = 2;

  private static final Coded DOUBTED =
      Coded.of(
          "pin-doubted",
          "twice running the PIN was sent and not accepted, and a third try could lock the credential");

  /**
   * Who has the credential.
   *
   * @param holder makes each turn's record its own
   * @param doubts how many turns in a row may have had the PIN refused, with the present one
   */
  private record State(String holder, Instant until, int doubts) {}

  private record Refused(String reason, Coded codedReason) {
    Refused {
      codedReason = Objects.requireNonNullElse(codedReason, Reasons.earlier(reason));
    }
  }

  private final Records records;
  private final Time time;
  private final Randomness random;
  private final AuditTrail audit;

  /** Refusals by their keys, so that this instance keeps one that it has failed to store. */
  private final Map<Key, Coded> refusedHere = new ConcurrentHashMap<>();

  public Turns(Records records, Time time, Randomness random, AuditTrail audit) {
    this.records = records;
    this.time = time;
    this.random = random;
    this.audit = audit;
  }

  /**
   * Waits for a turn. Empty if another request still has it when {@code patience} runs out.
   *
   * @param isTrial whether the secrets are new, and have never been accepted
   * @throws SealUnavailableException if these secrets have been refused
   */
  Optional<Turn> take(String credential, CscSecrets secrets, boolean isTrial, Deadline patience) {
    Key key = new Key(PARTITION, credential);
    Key refusal = new Key(REFUSALS, credential + "#" + secrets.setting());
    while (true) {
      Map<Key, Item> read = records.getAll(List.of(key, refusal));
      if (read.containsKey(refusal)) {
        throw stopped(read.get(refusal).as(Refused.class).codedReason());
      } else if (refusedHere.containsKey(refusal)) {
        throw refuse(refusal, refusedHere.get(refusal));
      }
      Optional<Item> last = Optional.ofNullable(read.get(key));
      State state = last.map(item -> item.as(State.class)).orElse(new State("", Instant.EPOCH, 0));
      Instant now = time.precisely();
      // A time too far ahead was written by a clock that was wrong.
      if (!state.until().isAfter(now)
          || state.until().isAfter(now.plus(LONGEST_PAUSE).plus(LONGEST))) {
        if (!isTrial && state.doubts() >= MAX_DOUBTS) {
          throw refuse(refusal, DOUBTED);
        }
        // The doubt is stored beforehand, as a request that dies cannot say what it heard.
        int doubts = state.doubts() + (secrets.pin().isEmpty() ? 0 : 1);
        Item ours = Item.of(key, new State(random.id(), now.plus(LONGEST), doubts));
        if (records.commit(Write.over(last, ours)) || records.get(key).equals(Optional.of(ours))) {
          return Optional.of(new Turn(ours, refusal, state.doubts(), isTrial));
        }
      } else if (patience.hasPassed()) {
        return Optional.empty();
      }
      sleep(POLLING);
    }
  }

  static void sleep(Duration time) {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("waiting for the provider: interrupted", e);
    }
  }

  private SealUnavailableException refuse(Key refusal, Coded reason) {
    refusedHere.put(refusal, reason);
    Map<String, String> details = Map.of("credential", refusal.sort().split("#", -1)[0]);
    Contention.repeat(
        "noting a refused secret",
        () ->
            records.get(refusal).isPresent()
                || records.commit(
                    new Write.Create(Item.of(refusal, new Refused(reason.detail(), reason))),
                    audit.entry(AuditTrail.SYSTEM, Action.KEY_SECRET_REFUSED, details)));
    return stopped(reason);
  }

  private static SealUnavailableException stopped(Coded reason) {
    return new SealUnavailableException(
        Coded.of(
            "secret-held-back",
            "{}. It is not sent again until an admin sets it anew, with \"cardseal keys adopt\"",
            reason));
  }

  /** One request's use of the credential, and what it hears of the PIN. */
  final class Turn {
    private final Item item;
    private final Key refusal;
    private final boolean isTrial;
    private int doubts;
    private boolean awaitsVerdict;

    private Turn(Item item, Key refusal, int doubts, boolean isTrial) {
      this.item = item;
      this.refusal = refusal;
      this.doubts = doubts;
      this.isTrial = isTrial;
    }

    void sendingPin() {
      awaitsVerdict = true;
    }

    void pinAccepted() {
      awaitsVerdict = false;
      doubts = 0;
    }

    /** The provider turned the PIN's call down, and did not say why. */
    void doubtPin() {
      doubts += isTrial ? 0 : 1;
    }

    boolean maySendPin() {
      return doubts < MAX_DOUBTS;
    }

    /** Stops these secrets for good, and returns the exception to throw. */
    SealUnavailableException refused(Coded reason) {
      awaitsVerdict = false;
      return refuse(refusal, reason);
    }

    /**
     * Lets the next request in after {@code pause}. A lost reply casts no doubt on a PIN that has
     * been accepted before, or every outage would need an admin.
     */
    void end(Duration pause) {
      if (isTrial && awaitsVerdict) {
        var unused =
            refuse(
                refusal,
                Coded.of("pin-unconfirmed", "the provider did not say that the PIN is right"));
      }
      Instant until = time.precisely().plus(Collections.min(List.of(pause, LONGEST_PAUSE)));
      records.commit(new Write.Replace(item, Item.of(item.key(), new State("", until, doubts))));
    }
  }
}
