package org.cardseal.federation.sources;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.FileHost;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.publishing.list.Directory;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.time.Day;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.Update;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An authority's contact reaches every verifier that knows its seals, by each kind of route. */
class IssuerContactTest {
  private static final IssuerContact FIRST = new IssuerContact("cards@example.org", "+000 0001");
  private static final IssuerContact NEXT = new IssuerContact("desk@example.org", "+000 0002");

  @TempDir Path scratch;
  @AutoClose private Member home;

  @BeforeEach
  void start() throws IOException {
    home = new Member(scratch, "Specimen Ministry", "HU", "M-1");
  }

  @Test
  void ourOwnIsPublishedWhenItChangesAndTheCommandShowsIt() throws Exception {
    Bytes card = home.issue("A1");
    assertThat(contactAt(home, card)).isEmpty();
    setContact(home, FIRST);
    assertThat(contactAt(home, card)).contains(FIRST);
    setContact(home, NEXT);
    assertThat(contactAt(home, card)).contains(NEXT);

    Path file = Files.write(scratch.resolve("card.bin"), card.toArray());
    String url = home.authority.url();
    Path anchor = home.authority.anchorFile();
    assertThat(
            home.authority.command("verify", "--trust-list", url, "--anchor", anchor, file).out())
        .contains("contact: +000 0002, desk@example.org");
  }

  @Test
  void aChangeIsPassedOnThroughTwoSources() throws Exception {
    try (Member town = new Member(scratch, "Specimen Town", "HU", "T-1");
        Member abroad = new Member(scratch, "Specimen Neighbour", "SK", "M-2")) {
      Bytes card = town.issue("A1");
      setContact(town, FIRST);
      setContact(home, NEXT);
      home.follow(town, "--own-only");
      abroad.follow(home);
      assertThat(contactAt(abroad, card)).contains(FIRST);

      IssuerContact moved = new IssuerContact("town@example.org", "+000 0003");
      setContact(town, moved);
      Member.pull(town, home, abroad);
      assertThat(contactAt(abroad, card)).contains(moved);
    }
  }

  @Test
  void anImportedAuthorityHasThatOfItsLatestNotification() throws Exception {
    try (Member town = new Member(scratch, "Specimen Town", "SK", "T-1")) {
      Bytes card = town.issue("A1");
      importWith(town, FIRST);
      assertThat(contactAt(home, card)).contains(FIRST);
      importWith(town, NEXT);
      assertThat(contactAt(home, card)).contains(NEXT);

      // As an earlier release stored them.
      Records records = home.authority.backend.records();
      for (ListedSigner signer : new Directory(records).signers()) {
        records.commit(new Write.Put(Directory.item(signer.withContact(null))));
      }
      assertThat(contactAt(home, card)).isEmpty();
      home.authority.services.federation().reassess(false);
      assertThat(contactAt(home, card)).contains(NEXT);
    }
  }

  @Test
  void anUnfitContactFromASourceIsLeftOutAndItsCardsStayValid() throws Exception {
    TestSite site = new TestSite();
    TestKey key = TestKey.create();
    Card card = new Card("A1", Bytes.of(new byte[16]), "Minta", "Példa", new Day(2099, 1, 1));
    Bytes code = CardFormat.DISABILITY.seal(card, key.thumbprint(), key);
    Path anchor =
        Files.writeString(
            scratch.resolve("anchor.pem"),
            Pem.write(List.of(site.anchor.publicKey()), Pem.PUBLIC_KEY));
    try (FileHost host = new FileHost()) {
      publish(site, host, key, FIRST);
      assertThat(home.tryToFollow(host.url(""), anchor).exitCode()).isZero();
      for (IssuerContact unfit :
          List.of(
              new IssuerContact("c".repeat(243) + "@example.org", "+000 0001"),
              new IssuerContact("cards@example.org", "0".repeat(61)),
              new IssuerContact("no address", "+000 0001"),
              new IssuerContact("cards@example.org", ""),
              new IssuerContact("cards@example.org", "+000\n0001"))) {
        publish(site, host, key, FIRST);
        Member.pull(home);
        assertThat(contactAt(home, code)).contains(FIRST);
        publish(site, host, key, unfit);
        Member.pull(home);
        assertThat(contactAt(home, code)).as("%s", unfit).isEmpty();
      }
      assertThat(home.warnings()).isEmpty();
    }
  }

  private static void publish(TestSite site, FileHost host, TestKey key, IssuerContact contact) {
    long now = Instant.now().getEpochSecond();
    Update update =
        new Update(
            ScopeIds.of(Authority.of("Specimen Authority", "HU", "SPECIMEN-0001")),
            now,
            now + 80_000,
            List.of(key.signer("", "disability")),
            null,
            null,
            null,
            null,
            contact);
    site.publishIndex(now, List.of(site.part(update)), List.of());
    site.files.forEach(host::put);
  }

  private void importWith(Member town, IssuerContact contact) throws IOException {
    setContact(town, contact);
    town.authority.publish();
    town.authority.services.ownList().publish();
    JsonNode notification = new Admin(town.authority).get("/v1/notification");
    home.authority
        .api
        .post(
            "/v1/authorities",
            Map.of(
                "notification", notification,
                "types", List.of("disability"),
                "fingerprints", notification.findValuesAsText("sha256")))
        .orThrow();
    Member.pull(home);
  }

  private static void setContact(Member member, IssuerContact contact) throws IOException {
    new Admin(member.authority).send("PUT", "/v1/notification/contact", contact).orThrow();
  }

  private static Optional<IssuerContact> contactAt(Member member, Bytes validCard)
      throws Exception {
    Verdict verdict = member.authority.verify(validCard);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    return verdict.contact();
  }
}
