package org.cardseal.authority.csc;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.SealFault;
import org.cardseal.platform.ports.SealUnavailableException;
import org.cardseal.platform.ports.SecretStore;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.jspecify.annotations.Nullable;

/** Signs with credentials that providers hold, and keeps their secrets. */
public final class ProviderSeals {
  /**
   * How long a request waits for another's turn. It is less than a revocation waits for a thread.
   */
  private static final Duration WAITING = Duration.ofSeconds(8);

  /** How long an adoption waits for a provider that asks for a pause. */
  private static final Duration TRIAL = Duration.ofSeconds(10);

  /** The credential that an admin asks to adopt. */
  public record Wanted(
      String url, String credential, CscSecrets secrets, @Nullable Integer callsPerMinute) {}

  /** Checks a credential's certificates before its PIN is spent on it, and says how to try it. */
  public interface Examiner {
    SignatureCheck examine(CscService service, List<Bytes> certificates);
  }

  /** Some messages, and the check of their signatures. */
  public interface SignatureCheck {
    Bytes publicKey();

    List<Bytes> digests();

    /**
     * The first signatures, in the form that cards have.
     *
     * @throws SealUnavailableException unless each fits its message and the certificate
     */
    List<Bytes> checked(List<Bytes> signatures);
  }

  private final SecretStore secretStore;
  private final Records records;
  private final Time time;
  private final Settings settings;
  private final Turns turns;
  private final Map<CscService, Learned> learned = new ConcurrentHashMap<>();

  public ProviderSeals(
      SecretStore secretStore, Records records, Time time, Settings settings, Turns turns) {
    this.secretStore = secretStore;
    this.records = records;
    this.time = time;
    this.settings = settings;
    this.turns = turns;
  }

  /**
   * Signs as many of the first digests as the time and the provider's rate allow, which may be
   * none.
   *
   * @throws SealUnavailableException if it signs none because of a fault
   */
  public List<Bytes> sign(
      CscService service, SignatureCheck check, ProviderUse.Purpose purpose, Deadline deadline) {
    Key use = ProviderUse.key(service, check.publicKey());
    CscSecrets secrets;
    Turns.Turn turn;
    try {
      secrets = secrets(service);
      // While a provider hangs, requests must not pile up behind the one that is trying it.
      Duration patience = ProviderUse.of(records, use).failure() == null ? WAITING : Duration.ZERO;
      turn =
          turns
              .take(service.id(), secrets, /* isTrial= */ false, Deadline.in(patience))
              .orElse(null);
    } catch (SealUnavailableException e) {
      ProviderUse.note(records, use, time.now(), purpose, 0, e.reason());
      throw e;
    }
    if (turn == null) {
      return List.of();
    }
    List<Bytes> bought = new ArrayList<>();
    Coded failure = null;
    CscCalls calls = new CscCalls(settings, service.callsPerMinute(), deadline);
    try (calls) {
      // Another run may have bought a list while this one waited for its turn.
      if (purpose == ProviderUse.Purpose.LIST
          && time.now().isBefore(ProviderUse.of(records, use).nextList(time.now()))) {
        return List.of();
      }
      return signInTurn(service, secrets, calls, turn, check, bought, deadline);
    } catch (SealUnavailableException e) {
      failure = e.reason();
      throw e;
    } finally {
      try {
        if (!bought.isEmpty() || failure != null) {
          ProviderUse.note(records, use, time.now(), purpose, bought.size(), failure);
        }
      } finally {
        turn.end(calls.pause());
      }
    }
  }

  /**
   * Finds the credential, has it sign once, and only then keeps its secrets in place of the last.
   */
  public CscService adopt(Wanted wanted, Examiner examiner) {
    CscSecrets secrets = wanted.secrets();
    Deadline deadline = Deadline.in(TRIAL);
    try (CscCalls calls = new CscCalls(settings, wanted.callsPerMinute(), deadline)) {
      CscService described = CscDiscovery.describe(wanted, calls);
      Turns.Turn turn =
          turns
              .take(described.id(), secrets, /* isTrial= */ true, Deadline.in(WAITING))
              .orElseThrow(Refusal::busy);
      try {
        Learned fresh = new Learned(secrets.setting());
        CscService service =
            CscDiscovery.signIn(
                described, way -> new CscSignIn(way, secrets, calls, turn, fresh, time));
        CscSigning signing = new CscSigning(service, secrets, calls, turn, fresh, time);
        SignatureCheck check = examiner.examine(service, signing.credential().certificates());
        List<Bytes> bought = new ArrayList<>();
        signing.sign(check.digests(), bought, deadline);
        check.checked(bought);
        turn.pinAccepted();
        secretStore.put(service.id(), secrets.encode());
        ProviderUse.note(
            records,
            ProviderUse.key(service, check.publicKey()),
            time.now(),
            ProviderUse.Purpose.OTHER,
            bought.size(),
            null);
        return service;
      } finally {
        turn.end(calls.pause());
      }
    } catch (CscCalls.Throttled e) {
      throw new SealUnavailableException(
          Coded.of("provider-busy", "the provider takes no more requests for now"), e);
    }
  }

  public ProviderUse use(CscService service, Bytes publicKey) {
    return ProviderUse.of(records, ProviderUse.key(service, publicKey));
  }

  /** Why the last attempt with a key failed, if it did. */
  public Optional<SealFault> fault(CscService service, Bytes publicKey) {
    ProviderUse use = use(service, publicKey);
    return Optional.ofNullable(use.codedFailure())
        .map(
            why ->
                new SealFault(
                    why, Duration.between(requireNonNull(use.failedAt()), time.now()).abs()));
  }

  public void forgetSecrets(CscService service) {
    secretStore.delete(service.id());
  }

  /**
   * What has been learned is kept only if all goes well, so after a fault the first calls carry no
   * PIN.
   */
  private List<Bytes> signInTurn(
      CscService service,
      CscSecrets secrets,
      CscCalls calls,
      Turns.Turn turn,
      SignatureCheck check,
      List<Bytes> bought,
      Deadline deadline) {
    Learned known = learned.remove(service);
    if (known == null
        || !known.setting.equals(secrets.setting())
        || known.token(time.now()).isEmpty()) {
      known = new Learned(secrets.setting());
    }
    CscSigning signing = new CscSigning(service, secrets, calls, turn, known, time);
    try {
      if (!signing.credential().isFor(check.publicKey())) {
        throw new SealUnavailableException(
            Coded.of(
                "credential-has-other-key",
                "the provider has given the credential another key, which an admin must adopt and activate"));
      }
      signing.sign(check.digests(), bought, deadline);
    } catch (CscCalls.Throttled later) {
      // The rest is left to the next request.
    } catch (SealUnavailableException e) {
      if (bought.isEmpty()) {
        throw e;
      }
      // What is paid for is used, and the next request meets the fault.
      return check.checked(bought);
    }
    List<Bytes> signatures = check.checked(bought);
    learned.put(service, known);
    return signatures;
  }

  private CscSecrets secrets(CscService service) {
    return secretStore
        .read(service.id())
        .map(CscSecrets::decode)
        .orElseThrow(
            () ->
                new SealUnavailableException(
                    Coded.of(
                        "provider-secrets-missing",
                        "the secrets for the provider are missing, as after a restore. An admin gives them with \"cardseal keys adopt\"")));
  }
}
