package org.cardseal.publishing.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.fixture.Eventually;
import org.cardseal.fixture.Revocations;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TrustSync;
import org.cardseal.trust.TypeId;
import org.cardseal.types.card.CardSeals;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublisherTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;
  private Backend backend;
  private BatchIndex index;
  private final Random random = new Random(7);

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    backend = authority.backend;
    index = new Services(backend).batchIndex();
  }

  private Bytes revokedCard(String serial) throws IOException {
    Bytes code = authority.issue(authority.card(serial));
    authority.revoke("disability", serial).orThrow();
    return code;
  }

  /** Adds a batch of random entries, and notes them under its number. */
  private void append(int size, Map<Long, List<Bytes>> batches) {
    List<Bytes> entries = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      entries.add(Bytes.of(ByteBuffer.allocate(16).putLong(random.nextLong()).array()));
    }
    batches.put(Revocations.addBatch(backend, CardSeals.SCOPE, entries), entries);
  }

  private TrustStore refresh(TrustSync device) throws Exception {
    return device.refresh(new WebTrustSource(authority.url()));
  }

  private Set<Bytes> revokedAmong(Collection<Bytes> entries, TrustStore store) {
    Signer signer =
        store.signers().stream()
            .filter(s -> s.permissions().maySeal(new TypeId("disability")))
            .findFirst()
            .orElseThrow();
    return entries.stream()
        .filter(entry -> store.standing(signer, List.of(entry), 0) == TrustStore.Standing.REVOKED)
        .collect(Collectors.toSet());
  }

  @Test
  void serverPublishesARevocationUnasked() throws Exception {
    Bytes code = revokedCard("UNASKED");
    TrustSync device = authority.newDevice();
    Eventually.holds(
        "the revocation is published",
        () ->
            Verifier.create(refresh(device))
                    .verify(code, new Moment(backend.time().now().getEpochSecond(), 0))
                    .status()
                == Status.REVOKED);
  }

  @Test
  void devicesFollowAdditionsRemovalsAndCompaction() throws Exception {
    Map<Long, List<Bytes>> live = new TreeMap<>();
    Set<Bytes> everSeen = new HashSet<>();
    TrustSync follower = authority.newDevice();
    for (int step = 0; step < 45; step++) {
      if (step % 4 == 3) {
        long number = List.copyOf(live.keySet()).get(random.nextInt(live.size()));
        assertThat(backend.records().commit(index.remove(CardSeals.SCOPE, number))).isTrue();
        live.remove(number);
      } else {
        append(1 + random.nextInt(step < 8 ? 1000 : 300), live);
      }
      Set<Bytes> expected =
          live.values().stream().flatMap(List::stream).collect(Collectors.toSet());
      everSeen.addAll(expected);
      authority.publish();
      assertThat(revokedAmong(everSeen, refresh(follower))).isEqualTo(expected);
      assertThat(revokedAmong(everSeen, refresh(authority.newDevice()))).isEqualTo(expected);
    }
  }

  @Test
  void fewMoreRevocationsLeaveTheBaseAsItIs() {
    Revocations.add(backend, CardSeals.SCOPE, 10_000);
    List<Bytes> base = authority.publish().segments();
    Revocations.add(backend, CardSeals.SCOPE, 100);
    assertThat(authority.publish().segments())
        .startsWith(base.toArray(Bytes[]::new))
        .hasSize(base.size() + 1);
  }

  @Test
  void revocationIsPublishedUntilNineDaysAfterItsCardsMonth() throws Exception {
    revokedCard("LAPSING");
    YearMonth month =
        YearMonth.from(LocalDate.parse(authority.card("LAPSING").get("expires").asText()));
    Instant end = month.atEndOfMonth().plusDays(10).atStartOfDay().toInstant(ZoneOffset.UTC);
    authority.pass(Duration.between(backend.time().now(), end).minusMinutes(5));
    assertThat(authority.publish().segments()).hasSize(1);
    assertThat(backend.objects().list("batches/cards/")).hasSize(1);
    authority.clock.advance(Duration.ofMinutes(5));
    assertThat(SegmentStack.entries(backend.site(), authority.publish().segments()).size())
        .isZero();
    authority.folder.tidy();
    assertThat(backend.objects().list("batches/cards/")).isEmpty();
  }

  @Test
  void quietAuthoritysListIsRenewedButNotNeedlessly() {
    TrustList first = authority.publish();
    assertThat(authority.publish()).isEqualTo(first);
    authority.clock.advance(Duration.ofHours(1));
    TrustList renewed = authority.publish();
    assertThat(renewed.sequence()).isGreaterThan(first.sequence());
    assertThat(renewed.nextUpdate()).isGreaterThanOrEqualTo(first.nextUpdate() + 3600);
  }

  @Test
  void segmentThatNoListNamesGoesAfterAnHoursGrace() throws Exception {
    revokedCard("FIRST");
    String superseded = TrustList.SEGMENTS_PATH + authority.publish().segments().get(0).hex();
    Bytes second = revokedCard("SECOND");
    authority.clock.advance(Duration.ofMinutes(61));
    authority.publish();
    assertThat(backend.site().read(superseded)).isPresent();
    authority.clock.advance(Duration.ofMinutes(61));
    assertThat(authority.verify(second).status()).isEqualTo(Status.REVOKED);
    assertThat(backend.site().read(superseded)).isEmpty();
  }

  @Test
  void rebuildingMendsLostSegments() throws Exception {
    Bytes code = revokedCard("REBUILT");
    authority.publish();
    backend.site().list(TrustList.SEGMENTS_PATH).forEach(backend.site()::delete);
    new Services(backend).publisher().rebuild();
    assertThat(authority.verify(code).status()).isEqualTo(Status.REVOKED);
  }

  @Test
  void lostListIsReplacedByOneThatDevicesAccept() throws Exception {
    revokedCard("KEPT");
    TrustList before = authority.publish();
    TrustSync device = authority.newDevice();
    refresh(device);
    backend.site().delete(TrustList.PATH);
    authority.publish();
    assertThat(refresh(device).list().orElseThrow().sequence()).isGreaterThan(before.sequence());
  }
}
