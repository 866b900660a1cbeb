package org.cardseal.federation.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.CborMap;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.TestProvider;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.Part;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TypeId;
import org.cardseal.trust.Update;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A source that signs whatever it likes. */
class DishonestSourceTest {
  private static final Authority SOURCE = Authority.of("Specimen Authority", "HU", "SPECIMEN-0001");
  private static final Bytes ITS_OWN = ScopeIds.of(SOURCE);
  private static final Bytes INVENTED = invented("HU", 0);

  @TempDir Path scratch;
  @AutoClose private FileHost host;
  @AutoClose private Member home;
  private final TestSite site = new TestSite();
  private final long now = Instant.now().getEpochSecond();

  @BeforeEach
  void start() throws IOException {
    host = new FileHost();
    home = new Member(scratch, "Specimen Ministry", "HU", "M-1");
  }

  @Test
  void itCannotSpeakForUs() throws Exception {
    Bytes card = home.issue("A1");
    Signer ours = home.authority.publish().signers().get(0);
    Bytes entry =
        new Registry(home.authority.backend.records())
            .bySerial(new TypeId("disability"), "A1")
            .revocation()
            .entry();
    ShortLayer revoking = TestSite.shortened(7, List.of(entry), List.of());
    publish(
        List.of(),
        List.of(
            update(
                ScopeIds.of(home.authority.services.keyring().authority()),
                List.of(signer("Specimen Other")),
                List.of(),
                revoking),
            update(
                INVENTED,
                List.of(ours, signer("SPECIMEN MINISTRY"), sameKeyAs(ours)),
                List.of(),
                revoking)));
    follow();
    assertThat(followedNames()).isEmpty();
    assertThat(home.check(card)).isEqualTo(Status.VALID);
    assertThat(home.warnings())
        .hasSize(2)
        .anyMatch(one -> one.contains("our name"))
        .anyMatch(one -> one.contains("another authority's"));
  }

  @Test
  void itCannotTakeOverATownThatWeFollowOrItsSeal() throws Exception {
    try (Member town = new Member(scratch, "Specimen Town", "HU", "T-1")) {
      Bytes card = town.issue("A1");
      town.revoke("A1");
      Signer its = town.authority.publish().signers().get(0);
      home.follow(town, "--own-only");
      site.publishIndex(
          now + 200,
          List.of(),
          List.of(
              site.part(
                  new Update(
                      ScopeIds.of(town.authority.services.keyring().authority()),
                      now + 200,
                      now + 9000,
                      List.of(its),
                      null,
                      null,
                      null,
                      null,
                      null),
                  update(INVENTED, List.of(its), List.of(), null))));
      site.files.forEach(host::put);
      follow();
      assertThat(home.check(card)).isEqualTo(Status.REVOKED);
      assertThat(followedNames()).containsExactly("Specimen Town");
    }
  }

  @Test
  void ownOnlyAdmitsSealsByTheirCertificatesNameAndNumber() throws Exception {
    Bytes honest = certificate("Specimen Authority", "SPECIMEN-0001");
    Bytes otherName = certificate("Specimen Capital", "SPECIMEN-0001");
    Bytes otherNumber = certificate("Specimen Authority", "SPECIMEN-0002");
    List<Bytes> certificates = List.of(honest, otherName, otherNumber);
    List<Signer> signers = new ArrayList<>();
    for (Bytes der : certificates) {
      Signer certified = Certificates.signer(der);
      signers.add(
          new Signer(
              certified.thumbprint(),
              certified.publicKey(),
              0,
              now + 9000,
              now + 9000,
              new Issuer("Specimen Capital", "HU", false),
              new Permissions(List.of("disability")),
              List.of(),
              ScopeId.NONE));
    }
    signers.add(signer("Specimen Authority"));
    publish(
        List.of(
            update(ITS_OWN, signers, certificates, null),
            update(INVENTED, signers, certificates, null)),
        List.of());
    assertThat(follow("--own-only"))
        .contains(
            "made out to",
            "registration number is",
            "certificate is not given",
            "not under its number");
    assertThat(followedNames()).containsExactly("Specimen Authority");

    follow("--own-only", "--confirm-name");
    assertThat(followedNames()).containsExactly("Specimen Authority", "Specimen Capital");
  }

  @Test
  void itCannotBeFresherThanItsOwnIndex() throws Exception {
    publish(
        List.of(),
        List.of(
            new Update(
                INVENTED,
                Long.MAX_VALUE,
                Long.MAX_VALUE,
                List.of(signer("Specimen Other")),
                null,
                null,
                null,
                null,
                null)));
    follow();
    TrustStore store = store();
    Signer signer = store.signers().stream().filter(store::isFollowed).findAny().orElseThrow();
    assertThat(store.asOf(signer)).isEqualTo(now);
    assertThat(store.standing(signer, List.of(INVENTED), now + 86_400))
        .isEqualTo(TrustStore.Standing.NOT_REVOKED);
    assertThat(store.standing(signer, List.of(INVENTED), now + 86_401))
        .isEqualTo(TrustStore.Standing.STALE);
  }

  @Test
  void oneUnsoundScopeCostsNoOtherItsPlace() throws Exception {
    ShortLayer unsorted =
        new ShortLayer(7, TestData.hex("02".repeat(7) + "01".repeat(7)), Bytes.EMPTY);
    publish(
        List.of(update(ITS_OWN, List.of(signer("Specimen Authority")), List.of(), null)),
        List.of(
            update(INVENTED, List.of(signer("Specimen Unsorted")), List.of(), unsorted),
            update(invented("HU", 1), List.of(signer("x".repeat(201))), List.of(), null)));
    assertThat(follow()).contains("sorted", "too long");
    assertThat(followedNames()).containsExactly("Specimen Authority");
  }

  @Test
  void failedPullSaysWhyAndKeepsTheLastGoodCopy() throws Exception {
    publish(List.of(), List.of());
    Bytes older = site.files.get(TrustIndex.PATH);
    publish(
        List.of(update(ITS_OWN, List.of(signer("Specimen Authority")), List.of(), null)),
        List.of());
    follow();

    host.put(TrustIndex.PATH, older);
    assertPullFails("older than one already seen");
    host.put(
        TrustIndex.PATH,
        site.publishIndex(now, List.of(), List.of()).sign(TestKey.create(), List.of()));
    assertPullFails("not signed by a key");
    site.publishIndex(now + 3600, List.of(), List.of());
    site.files.forEach(host::put);
    assertPullFails("in the future");
    Bytes garbage = Bytes.utf8("no part");
    site.publishIndex(now, List.of(JvmCrypto.digest(garbage)), List.of());
    site.files.forEach(host::put);
    host.put(TrustList.SEGMENTS_PATH + JvmCrypto.digest(garbage).hex(), older);
    assertPullFails("not the one that its list names");
    host.put(TrustList.SEGMENTS_PATH + JvmCrypto.digest(garbage).hex(), garbage);
    assertPullFails("cannot be read");
    TrustIndex.Publisher other = new TrustIndex.Publisher("Specimen Capital", "HU", "C-1");
    host.put(
        TrustIndex.PATH,
        new TrustIndex(100, now, now + 60, other, List.of(), List.of(), CborMap.EMPTY)
            .sign(site.anchor, List.of()));
    assertPullFails("another number");
  }

  @Test
  void sourceForOtherCountriesOrTypesCannotTouchATownsScope() throws Exception {
    try (Member town = new Member(scratch, "Specimen Town", "HU", "T-1");
        Member ministry = ministryOf(town)) {
      Bytes card = town.issue("A1");
      Bytes good = town.issue("A2");
      town.revoke("A1");
      Member.pull(ministry, home);
      Signer slovak = signer("Specimen Other");
      slovak =
          new Signer(
              slovak.thumbprint(),
              slovak.publicKey(),
              0,
              now,
              now,
              new Issuer("Specimen Other", "SK", false),
              new Permissions(List.of("disability", "parking", "vehicle")),
              List.of(),
              ScopeId.NONE);
      Bytes itsScope = ScopeIds.of(town.authority.services.keyring().authority());
      site.publishIndex(
          now + 200,
          List.of(),
          List.of(
              site.part(
                  new Update(
                      itsScope,
                      now + 200,
                      now + 9000,
                      List.of(slovak),
                      null,
                      null,
                      null,
                      null,
                      null))));
      site.files.forEach(host::put);
      for (String terms : List.of("--countries SK", "--types vehicle", "--types parking")) {
        follow(terms.split(" ", -1));
        assertThat(home.check(card)).as(terms).isEqualTo(Status.REVOKED);
        assertThat(home.check(good)).as(terms).isEqualTo(Status.VALID);
      }
    }
  }

  @Test
  void sealStaysWithItsTownThroughARotationAndTheOtherClaimIsWarnedOf() throws Exception {
    try (Member town = new Member(scratch, "Specimen Town", "HU", "T-1");
        Member ministry = ministryOf(town)) {
      Bytes card = town.issue("A1");
      town.revoke("A1");
      publish(
          List.of(),
          List.of(update(INVENTED, town.authority.publish().signers(), List.of(), null)));
      follow();
      town.rotate();
      Member.pull(ministry, home);
      assertThat(home.check(card)).isEqualTo(Status.REVOKED);
      assertThat(home.warnings()).singleElement().asString().contains("also listed for");
    }
  }

  @Test
  void whatIsHugeInItsListNeverStopsOurOwnRevocations() throws Exception {
    X500NameBuilder subject = new X500NameBuilder().addRDN(BCStyle.O, "Specimen Authority");
    IntStream.range(0, 9000).forEach(n -> subject.addRDN(BCStyle.SERIALNUMBER, "0".repeat(36) + n));
    Bytes wordy =
        new TestProvider("Specimen Provider", home.authority.clock)
            .certify(subject.build(), TestKey.create().publicKey(), order -> {});
    Signer plain = signer("Specimen Authority");
    publish(
        List.of(
            update(
                ITS_OWN,
                List.of(Certificates.signer(wordy).with(plain.permissions(), ScopeId.NONE)),
                List.of(wordy),
                null)),
        List.of());
    follow("--own-only");
    assertThat(home.warnings())
        .singleElement()
        .asString()
        .contains("left out")
        .hasSizeLessThan(700);

    publish(Collections.nCopies(301, update(ITS_OWN, List.of(plain), List.of(), null)), List.of());
    assertThat(follow()).contains("more than 300 records");
    Signer purposeful =
        new Signer(
            plain.thumbprint(),
            plain.publicKey(),
            0,
            now,
            now,
            plain.issuer(),
            plain.permissions(),
            Collections.nCopies(17, "1.2.3"),
            ScopeId.NONE);
    publish(List.of(update(ITS_OWN, List.of(purposeful), List.of(), null)), List.of());
    assertThat(follow()).contains("too long");

    Bytes card = home.issue("A1");
    home.revoke("A1");
    assertThat(home.check(card)).isEqualTo(Status.REVOKED);
  }

  @Test
  void newAnchorEndsWhatTheStolenKeySigned() throws Exception {
    TrustIndex.Publisher name = site.publishIndex(now, List.of(), List.of()).publisher();
    List<Bytes> forged =
        List.of(site.part(update(INVENTED, List.of(signer("Specimen Forged")), List.of(), null)));
    site.files.forEach(host::put);
    host.put(
        TrustIndex.PATH,
        new TrustIndex(Long.MAX_VALUE, now, now + 9000, name, List.of(), forged, CborMap.EMPTY)
            .sign(site.anchor, List.of()));
    follow();
    assertThat(followedNames()).containsExactly("Specimen Forged");

    TestKey next = TestKey.create();
    host.put(TrustIndex.PATH, site.publishIndex(now, List.of(), List.of()).sign(next, List.of()));
    Path anchor =
        Files.writeString(
            scratch.resolve("next.pem"), Pem.write(List.of(next.publicKey()), Pem.PUBLIC_KEY));
    assertThat(home.tryToFollow(host.url(""), anchor).out()).doesNotContain("failure");
    assertThat(followedNames()).isEmpty();
  }

  @Test
  void pullsThatNeverEndLeaveNoPileOfParts() throws Exception {
    publish(List.of(), List.of());
    follow();
    for (int round = 0; round < 4; round++) {
      site.publishIndex(
          now,
          List.of(site.part(new Part.Drop(invented("HU", round))), JvmCrypto.digest(INVENTED)),
          List.of());
      site.files.forEach(host::put);
      Member.pull(home);
    }
    assertThat(home.authority.backend.objects().list("sources/"))
        .as("our copy's two, and the last attempt's")
        .hasSize(3);
  }

  /** A ministry that follows the town, and that we follow. */
  private Member ministryOf(Member town) throws IOException {
    Member ministry = new Member(scratch, "Specimen Neighbour", "HU", "M-2");
    ministry.follow(town, "--own-only");
    home.follow(ministry);
    return ministry;
  }

  private static Bytes invented(String country, int number) {
    return ScopeIds.of(Authority.of("Specimen", country, "INVENTED-" + number));
  }

  private void assertPullFails(String reason) throws Exception {
    CommandRun run = home.authority.command("sources", "pull");
    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).contains(reason);
    assertThat(followedNames()).containsExactly("Specimen Authority");
    assertThat(home.warnings()).singleElement().asString().contains(reason);
  }

  private Update update(
      Bytes id, List<Signer> signers, List<Bytes> certificates, ShortLayer entries) {
    return new Update(id, now, now + 9000, signers, null, certificates, entries, null, null);
  }

  private void publish(List<Update> own, List<Update> others) {
    site.publishIndex(
        now,
        List.of(site.part(own.toArray(Update[]::new))),
        List.of(site.part(others.toArray(Update[]::new))));
    site.files.forEach(host::put);
  }

  private String follow(String... options) throws IOException {
    Path anchor =
        Files.writeString(
            scratch.resolve("anchor.pem"),
            Pem.write(List.of(site.anchor.publicKey()), Pem.PUBLIC_KEY));
    CommandRun run = home.tryToFollow(host.url(""), anchor, options);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run.out();
  }

  private TrustStore store() throws Exception {
    home.authority.publish();
    return home.authority
        .newDevice()
        .refresh((path, limit) -> home.authority.backend.site().read(path).orElseThrow());
  }

  private List<String> followedNames() throws Exception {
    TrustStore store = store();
    return store.signers().stream()
        .filter(store::isFollowed)
        .map(signer -> signer.issuer().name())
        .toList();
  }

  private Signer signer(String name) {
    return signer(name, TestKey.create().publicKey());
  }

  private Signer sameKeyAs(Signer other) {
    return signer("Specimen Other", other.publicKey());
  }

  private Signer signer(String name, Bytes key) {
    return new Signer(
        JvmCrypto.digest(key),
        key,
        0,
        now + 9000,
        now + 9000,
        new Issuer(name, "HU", false),
        new Permissions(List.of("disability")),
        List.of(),
        ScopeId.NONE);
  }

  private Bytes certificate(String name, String number) {
    X500Name subject = new X500Name("C=HU,O=" + name + ",2.5.4.97=" + number + ",CN=Seal");
    return new TestProvider("Specimen Provider", home.authority.clock)
        .certify(subject, TestKey.create().publicKey(), order -> {});
  }
}
