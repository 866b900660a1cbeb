package org.cardseal.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.testing.MemoryCache;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.trust.TrustStore.Standing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrustIndexTest {
  private static final Bytes FIRST = TestData.hex("01".repeat(16));
  private static final Bytes SECOND = TestData.hex("02".repeat(16));
  private static final Bytes OURS = TestData.hex("0a".repeat(8));
  private static final Bytes THEIRS = TestData.hex("0b".repeat(8));
  private static final long NOW = 1_800_000_000;

  private final Crypto crypto = new JvmCrypto();
  private final TestSite site = new TestSite();
  private final MemoryCache cache = new MemoryCache();
  private final Signer ours = TestKey.create().signer(OURS.hex(), "disability");
  private final Signer theirs = TestKey.create().signer(THEIRS.hex(), "disability");
  private final Bytes own = site.part(listing(OURS, ours, FIRST));
  private final Bytes others = site.part(listing(THEIRS, theirs, SECOND));

  private static Update listing(Bytes id, Signer signer, Bytes revoked) {
    return new Update(
        id,
        NOW,
        NOW + 100,
        List.of(signer),
        null,
        null,
        TestSite.shortened(7, List.of(revoked), List.of()),
        null,
        null);
  }

  private static Update entries(Bytes id, ShortLayer layer) {
    return new Update(id, NOW, NOW + 100, null, null, null, layer, null, null);
  }

  private TrustSync device() {
    return new TrustSync(site.anchors(), crypto, cache);
  }

  private Standing stored(Signer signer, Bytes entry) throws IOException {
    return device().current().orElseThrow().standing(signer, List.of(entry), NOW);
  }

  private void publishOlderForm(Bytes... revoked) {
    site.publish(
        NOW,
        List.of(ours),
        new Scope(
            ours.scope(), NOW, NOW + 100, List.of(site.segment(List.of(revoked), List.of()))));
  }

  private void assertRefused(TrustException.Kind kind, TrustSource source) {
    assertThatThrownBy(() -> device().refresh(source))
        .isInstanceOfSatisfying(
            TrustException.class, refusal -> assertThat(refusal.kind()).isEqualTo(kind));
  }

  @Test
  void revocationCountsOnlyInItsOwnScope() throws Exception {
    site.publishIndex(NOW, List.of(own), List.of(others));
    assertThat(device().refresh(site).signers()).containsExactly(ours, theirs);
    assertThat(stored(ours, FIRST)).isEqualTo(Standing.REVOKED);
    assertThat(stored(ours, SECOND)).isEqualTo(Standing.NOT_REVOKED);
    assertThat(stored(theirs, SECOND)).isEqualTo(Standing.REVOKED);
    assertThat(stored(theirs, FIRST)).isEqualTo(Standing.NOT_REVOKED);
  }

  @Test
  void refreshFetchesOnlyTheNewPartAndLaterRecordsDecide() throws Exception {
    site.publishIndex(NOW, List.of(own), List.of(others));
    device().refresh(site);
    Bytes delta =
        site.part(entries(THEIRS, TestSite.shortened(7, List.of(FIRST), List.of(SECOND))));
    site.publishIndex(NOW, List.of(own), List.of(others, delta));
    site.fetched.clear();
    device().refresh(site);
    assertThat(site.fetched)
        .containsExactly(TrustIndex.PATH, TrustList.SEGMENTS_PATH + delta.hex());
    assertThat(stored(theirs, FIRST)).isEqualTo(Standing.REVOKED);
    assertThat(stored(theirs, SECOND)).isEqualTo(Standing.NOT_REVOKED);
  }

  @Test
  void droppedScopeTakesItsSignersAndEntriesWithIt() throws Exception {
    site.publishIndex(NOW, List.of(own), List.of(others, site.part(new Part.Drop(THEIRS))));
    assertThat(device().refresh(site).signers()).containsExactly(ours);
    site.publishIndex(
        NOW,
        List.of(own),
        List.of(others, site.part(new Part.Drop(THEIRS), listing(THEIRS, theirs, FIRST))));
    device().refresh(site);
    assertThat(stored(theirs, SECOND)).isEqualTo(Standing.NOT_REVOKED);
  }

  @Test
  void missingPartOfOthersLeavesOnlyTheirCardsInDoubt() throws Exception {
    Bytes lost = site.part(entries(THEIRS, TestSite.shortened(7, List.of(FIRST), List.of())));
    site.files.remove(TrustList.SEGMENTS_PATH + lost.hex());
    site.publishIndex(NOW, List.of(own), List.of(others, lost));
    assertRefused(TrustException.Kind.UNAVAILABLE, site);
    assertThat(stored(theirs, FIRST)).isEqualTo(Standing.INCOMPLETE);
    assertThat(stored(theirs, SECOND)).isEqualTo(Standing.REVOKED);
    assertThat(stored(ours, SECOND)).isEqualTo(Standing.NOT_REVOKED);
  }

  @Test
  void deviceKeepsTheOlderFormUntilItHasTheWholeIndex() throws Exception {
    publishOlderForm(FIRST);
    device().refresh(site);
    site.publishIndex(NOW, List.of(own), List.of(others));
    Bytes late = site.files.remove(TrustList.SEGMENTS_PATH + others.hex());
    assertRefused(TrustException.Kind.UNAVAILABLE, site);
    assertThat(stored(ours, FIRST)).isEqualTo(Standing.REVOKED);
    assertThat(stored(ours, SECOND)).isEqualTo(Standing.NOT_REVOKED);
    site.files.put(TrustList.SEGMENTS_PATH + others.hex(), late);
    device().refresh(site);
    assertThat(cache.content)
        .containsOnlyKeys("v1-index.cose", "v1-" + own.hex(), "v1-" + others.hex());
  }

  @Test
  void deviceIsNotRolledBackThroughTheOlderForm() throws Exception {
    publishOlderForm();
    site.publishIndex(NOW, List.of(own), List.of());
    device().refresh(site);
    site.files.remove(TrustIndex.PATH);
    assertRefused(TrustException.Kind.UNAVAILABLE, site);
    site.files.put(TrustIndex.PATH, site.files.get(TrustList.PATH));
    assertRefused(TrustException.Kind.BAD_SIGNATURE, site);
    assertThat(stored(ours, FIRST)).isEqualTo(Standing.REVOKED);
  }

  @Test
  void indexOlderThanTheListThatADeviceHasIsRefused() throws Exception {
    site.publishIndex(NOW, List.of(own), List.of());
    Bytes index = site.files.remove(TrustIndex.PATH);
    publishOlderForm(SECOND);
    device().refresh(site);
    site.files.put(TrustIndex.PATH, index);
    assertRefused(TrustException.Kind.ROLLED_BACK, site);
    assertThat(stored(ours, SECOND)).isEqualTo(Standing.REVOKED);
  }

  @Test
  void partsThatAnOlderWindowDeletedAreStoredAgain() throws Exception {
    publishOlderForm();
    device().refresh(site);
    Map<String, Bytes> olderWindows = Map.copyOf(cache.content);
    site.publishIndex(NOW, List.of(own), List.of(others));
    TrustSync window = device();
    window.refresh(site);
    cache.content.clear();
    cache.content.putAll(olderWindows);
    assertThat(window.current().orElseThrow().signers()).contains(theirs);
    window.refresh(site);
    assertThat(stored(theirs, SECOND)).isEqualTo(Standing.REVOKED);
  }

  @Test
  void hostThatAnswersForTheIndexWithAPageStillGivesItsList() throws Exception {
    publishOlderForm(FIRST);
    site.files.put(TrustIndex.PATH, Bytes.utf8("<h1>Welcome</h1>"));
    device().refresh(site);
    assertThat(stored(ours, FIRST)).isEqualTo(Standing.REVOKED);
  }

  @Test
  void trustFileHoldsBothForms() throws Exception {
    publishOlderForm(FIRST);
    site.publishIndex(NOW, List.of(own), List.of(others));
    TrustSource file = TrustFile.open(TrustFile.pack(site, site.anchors(), crypto));
    device().refresh(file);
    assertThat(stored(theirs, SECOND)).isEqualTo(Standing.REVOKED);
    assertThat(file.fetch(TrustList.PATH, TrustList.MAX_BYTES))
        .isEqualTo(site.files.get(TrustList.PATH));
  }

  @Test
  void signersSurviveTheirShortForm() {
    Signer rsa =
        new Signer(
            ours.thumbprint(),
            Bytes.of(new byte[294]),
            1,
            2,
            3,
            new Issuer("Other", "SK", true),
            Permissions.NONE,
            List.of("1.2.3"),
            ours.scope());
    List<Signer> signers = List.of(ours, theirs.with(ours.permissions(), ours.scope()), rsa, ours);
    assertThat(ShortSigners.fromCbor(ShortSigners.toCbor(signers), ours.scope()))
        .isEqualTo(signers);
    assertThat(
            ShortSigners.toCbor(List.of(ours))
                .asList("")
                .get(0)
                .asList("")
                .get(1)
                .asBytes("")
                .length())
        .isEqualTo(64);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 18_000, 18_001, 4_608_000, 4_608_001, 100_000_000})
  void goodCredentialMeetsAnEntryLessThanOnceInATrillionChecks(long entries) {
    int width = ShortLayer.widthFor(entries);
    assertThat(4.0 * entries / Math.pow(256, width)).isLessThan(1e-12);
    assertThat(width).isLessThanOrEqualTo(entries <= 4_608_000 ? 8 : 9);
  }
}
