package org.cardseal.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.testing.MemoryCache;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verifier;

/**
 * What the world outside has been told in a history, and the devices that hold the authority to it.
 */
final class Witnesses {
  /** Each card that was handed out, by a name for messages. */
  final Map<String, Bytes> cards = new LinkedHashMap<>();

  /** Those whose revocation, or whose key's withdrawal, this authority acknowledged. */
  final Set<String> acknowledged = new TreeSet<>();

  /** Those that a device has seen refused, or that a run of the publisher must have taken in. */
  final Set<String> published = new TreeSet<>();

  private final Crypto crypto = new CheckingOnce();
  private final Anchors anchors;
  private final SimulatedClock clock;

  /** One refreshes at every step, and one seldom. */
  private final List<TrustSync> oldDevices;

  Witnesses(Anchors anchors, SimulatedClock clock) {
    this.anchors = anchors;
    this.clock = clock;
    oldDevices = List.of(newDevice(), newDevice());
  }

  /** Fails if a revoked card has come back, or if one that is not yet published is no warning. */
  void check(Services services, Random random) {
    Map<String, Status> fresh = verdicts(newDevice(), services);
    requireNoneBack(fresh);
    requireNoneBack(verdicts(oldDevices.get(0), services));
    if (random.nextInt(5) == 0) {
      requireNoneBack(verdicts(oldDevices.get(1), services));
    }
    if (acknowledged.stream().anyMatch(card -> fresh.get(card) == Status.VALID)) {
      assertThat(services.statusReport(Duration.ZERO).make().warnings())
          .as("the warnings, while a revocation is not published")
          .anyMatch(
              warning ->
                  warning.contains("waiting to be published")
                      || warning.startsWith("The records are an older copy"));
    }
  }

  /** The verdicts of each old device and of a new one. */
  List<Map<String, Status>> allVerdicts(Services services) {
    return Stream.concat(oldDevices.stream(), Stream.of(newDevice()))
        .map(device -> verdicts(device, services))
        .toList();
  }

  private void requireNoneBack(Map<String, Status> verdicts) {
    assertThat(published)
        .as("revoked cards that are VALID")
        .noneMatch(card -> verdicts.get(card) == Status.VALID);
    verdicts.forEach(
        (card, status) -> {
          if (status == Status.REVOKED || status == Status.UNKNOWN_SIGNER) {
            published.add(card);
          }
        });
  }

  /** None if the device cannot get current data. */
  private Map<String, Status> verdicts(TrustSync device, Services services) {
    ObjectStore site = services.backend().site();
    Map<String, Status> verdicts = new TreeMap<>();
    try {
      Verifier verifier =
          Verifier.create(
              device.refresh(
                  (path, limit) -> site.read(path).orElseThrow(() -> new IOException(path))),
              crypto);
      cards.forEach(
          (name, code) ->
              verdicts.put(
                  name,
                  verifier.verify(code.toArray(), clock.truth.atOffset(ZoneOffset.UTC)).status()));
      return verdicts;
    } catch (TrustException refused) {
      return Map.of();
    }
  }

  private TrustSync newDevice() {
    return new TrustSync(anchors, crypto, new MemoryCache());
  }

  /** Checks each signature once, where the devices would check it at every step. */
  private static final class CheckingOnce implements Crypto {
    private final Crypto real = new JvmCrypto();
    private final Map<List<Object>, Boolean> checked = new HashMap<>();

    @Override
    public Bytes sha256(Bytes message) {
      return real.sha256(message);
    }

    @Override
    public boolean verify(Algorithm algorithm, Bytes publicKey, Bytes message, Bytes signature) {
      return checked.computeIfAbsent(
          List.of(algorithm, publicKey, message, signature),
          unused -> real.verify(algorithm, publicKey, message, signature));
    }
  }
}
