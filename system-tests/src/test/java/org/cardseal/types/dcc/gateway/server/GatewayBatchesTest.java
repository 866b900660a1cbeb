package org.cardseal.types.dcc.gateway.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.types.dcc.gateway.server.TestGateway.details;
import static org.cardseal.types.dcc.gateway.server.TestGateway.refusal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.testing.TestData;
import org.cardseal.types.dcc.gateway.client.GatewayClient.Answer;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.junit.jupiter.api.Test;

class GatewayBatchesTest extends WithGateway {
  @Test
  void batchComesBackByteForByteAsBase64HoweverItWasSent() throws IOException {
    List<Function<Bytes, Bytes>> forms =
        List.of(
            der -> Bytes.utf8(Wire.base64(der)),
            der -> der,
            der -> Bytes.utf8(Wire.base64(der) + "\r\n"),
            der -> Bytes.utf8(Pem.write(List.of(der), "CMS")));
    for (int i = 0; i < forms.size(); i++) {
      Bytes der = hungary.sign(hungary.batch(i, 1).put("later", "members are ignored")).encoded();
      String id =
          post(Wire.CMS_TEXT + "; charset=UTF-8", forms.get(i).apply(der)).expecting(201).etag();
      assertThat(UUID.fromString(id).version()).isEqualTo(4);
      assertThat(sk.download(id)).isEqualTo(new Answer(200, id, Bytes.utf8(Wire.base64(der))));
      assertThat(host.services.objects().read("gateway/batches/" + id)).contains(der);
    }
  }

  @Test
  void indefiniteLengthMessageOfTheEuLibraryIsKeptAsItIs() throws Exception {
    Bytes der = hungary.sign(hungary.batch(0, 1)).encoded();
    // The outer length, of two bytes, becomes "indefinite", and an end mark follows.
    Bytes ber =
        TestData.hex("3080").concat(der.slice(4, der.length())).concat(TestData.hex("0000"));
    String id = post(Wire.CMS, ber).expecting(201).etag();
    assertThat(Cms.read(sk.download(id).body()).encoded()).isEqualTo(ber);
  }

  @Test
  void contentThatBreaksARuleIsRefusedByName() throws IOException {
    Map<ObjectNode, String> cases = new LinkedHashMap<>();
    for (String member : List.of("country", "expires", "kid", "hashType", "entries")) {
      cases.put(hungary.batch(0, 1).without(member), member);
    }
    cases.put(hungary.batch(0, 1).put("expires", host.backend.time().now().toString()), "future");
    cases.put(hungary.batch(0, 1).put("expires", "2040-01-01"), "expires");
    cases.put(hungary.batch(0, 1).put("kid", "23S+33f="), "kid");
    cases.put(hungary.batch(0, 1).put("hashType", "MD5"), "hashType");
    cases.put(hungary.batch(0, 0), "1 to 1000");
    cases.put(hungary.batch(0, 1001), "1 to 1000");
    ObjectNode shortHash = hungary.batch(0, 1);
    shortHash.withArray("entries").addObject().put("hash", "e2e2e2e2e2e2e2e2");
    cases.put(shortHash, "entry 2");
    for (Map.Entry<ObjectNode, String> bad : cases.entrySet()) {
      Answer answer = hu.post(BATCHES, hungary.sign(bad.getKey()));
      assertThat(refusal(answer)).isEqualTo("400 0x000");
      assertThat(details(answer)).contains(bad.getValue());
    }
    Cms trailing = hungary.upload().sign(Bytes.utf8(hungary.batch(0, 1) + "{}"));
    assertThat(refusal(hu.post(BATCHES, trailing))).isEqualTo("400 0x000");
    assertThat(objects()).isEmpty();
  }

  @Test
  void bodyThatIsNoSoundMessageIsRefused() throws IOException {
    Cms sound = hungary.sign(hungary.batch(0, 1));
    byte[] altered = sound.encoded().toArray();
    altered[new String(altered, ISO_8859_1).indexOf("UNKNOWN_KID")] ^= 1;
    assertThat(refusal(post(Wire.CMS, Bytes.of(altered)))).isEqualTo("400 0x260");
    assertThat(refusal(post("application/json", sound.encoded()))).isEqualTo("415 0x001");
    Bytes nested = TestData.hex("3080".repeat(60_000));
    for (Bytes body :
        List.of(
            Bytes.utf8("not CMS!"),
            sound.withoutContent(),
            sound.encoded().slice(0, 300),
            sound.encoded().concat(sound.encoded()),
            nested)) {
      assertThat(refusal(post(Wire.CMS, body))).isEqualTo("400 0x402");
    }
    assertThat(post(Wire.CMS, Bytes.of(new byte[BatchContent.MAX_MESSAGE_BYTES + 1])).status())
        .isEqualTo(413);
  }

  @Test
  void retriedUploadMakesNoSecondBatchEvenIfItIsSignedAgainOrRacesTheFirst() throws Exception {
    ObjectNode batch = hungary.batch(0, 1000);
    Set<String> ids =
        new HashSet<>(race(Collections.nCopies(3, batch)).stream().map(Answer::etag).toList());
    ids.add(upload(batch));
    assertThat(index()).extracting(IndexPage.Line::batchId).containsExactlyElementsOf(ids);
    assertThat(objects()).hasSize(1);
  }

  @Test
  void entryThatIsInABatchIsRefusedInAnotherUntilThatOneIsDeleted() throws IOException {
    String first = upload(hungary.batch(0, 3));
    ObjectNode overlapping = hungary.batch(2, 1000);
    Answer refused = hu.post(BATCHES, hungary.sign(overlapping));
    assertThat(refusal(refused)).isEqualTo("400 0x000");
    assertThat(details(refused)).contains(first);
    assertThat(claimedEntries()).isEqualTo(3);
    assertThat(objects()).hasSize(1);

    hu.post(BATCHES + "/delete", hungary.deletion(first)).expecting(204);
    assertThat(claimedEntries()).isZero();
    assertThat(upload(overlapping)).isNotEqualTo(first);
  }

  @Test
  void ofRacingBatchesThatShareAnEntryExactlyOneIsAccepted() throws Exception {
    List<ObjectNode> batches =
        IntStream.range(0, 4).mapToObj(i -> hungary.batch(i * 50, 200)).toList();
    assertThat(race(batches))
        .extracting(Answer::status)
        .containsExactlyInAnyOrder(201, 400, 400, 400);
    assertThat(claimedEntries()).isEqualTo(200);
  }

  @Test
  void oneCountryCannotBlockAnothersEntryByListingItFirst() throws IOException {
    sk.post(BATCHES, slovakia.sign(slovakia.batch(0, 1))).expecting(201);
    upload(hungary.batch(0, 1));
    assertThat(index()).extracting(IndexPage.Line::country).containsExactly("SK", "HU");
  }

  @Test
  void commitWhoseReplyIsLostStillCountsOnce() throws IOException {
    gateway.faults.commit = (writes, real) -> real.getAsBoolean() && !Faults.lists(writes);
    String id = upload(hungary.batch(0, 2));
    assertThat(index()).extracting(IndexPage.Line::batchId).containsExactly(id);
    assertThat(sk.download(id).status()).isEqualTo(200);
  }

  @Test
  void uploadThatDiesHalfWayLeavesNothingAndCanBeSentAgain() throws IOException {
    AtomicInteger commits = new AtomicInteger();
    gateway.faults.commit =
        (writes, real) -> {
          if (commits.incrementAndGet() > 3) {
            throw new UnavailableException("writing, as the test asked", null);
          }
          return real.getAsBoolean();
        };
    ObjectNode batch = hungary.batch(0, 500);
    assertThat(refusal(hu.post(BATCHES, hungary.sign(batch)))).isEqualTo("500 0x008");
    assertThat(claimedEntries()).isPositive();

    gateway.faults.commit = (writes, real) -> real.getAsBoolean();
    host.clock.advance(Lease.FOR_UPLOAD);
    host.folder.tidy();
    assertThat(List.of(index(), objects())).allMatch(List::isEmpty);
    assertThat(claimedEntries()).isZero();
    assertThat(sk.download(upload(batch)).status()).isEqualTo(200);
  }

  @Test
  void deletedBatchComesRoundAgainForFourteenDaysAndIsGoneForEver() throws IOException {
    String id = upload(hungary.batch(0, 1));
    Instant seen = index().get(0).date();
    hu.post(BATCHES + "/delete", hungary.deletion(id)).expecting(204);
    assertThat(objects()).isEmpty();
    assertThat(hu.post(BATCHES + "/delete", hungary.deletion(id)).status()).isEqualTo(410);

    host.clock.advance(Duration.ofDays(13));
    host.folder.tidy();
    assertThat(sk.index(seen).batches())
        .singleElement()
        .matches(line -> line.deleted() && line.batchId().equals(id));
    assertThat(index()).hasSize(1);
    host.clock.advance(Duration.ofDays(2));
    assertThat(index()).isEmpty();
    assertThat(refusal(sk.download(id))).isEqualTo("410 0x000");
  }

  @Test
  void expiredBatchIsGoneAtOnceEvenIfItsRecordIsRemovedLate() throws IOException {
    String id = upload(hungary.batch(0, 1));
    Instant seen = index().get(0).date();
    host.pass(Duration.ofDays(30));
    assertThat(sk.download(id).status()).isEqualTo(410);
    assertThat(index()).singleElement().matches(IndexPage.Line::deleted);

    host.folder.tidy();
    assertThat(objects()).isEmpty();
    assertThat(index())
        .singleElement()
        .matches(line -> line.deleted() && line.date().isAfter(seen));
  }

  @Test
  void batchWhoseObjectIsLostIsAFailureAndNeverADeletion() throws IOException {
    String id = upload(hungary.batch(0, 1));
    host.backend.objects().delete("gateway/batches/" + id);
    assertThat(refusal(sk.download(id))).isEqualTo("500 0x008");
  }

  @Test
  void unknownAndIllFormedIdentifiersAreToldApart() throws IOException {
    String unknown = "0f8fad5b-d9cb-469f-a165-70867728950e";
    assertThat(sk.download(unknown).status()).isEqualTo(404);
    assertThat(refusal(sk.download(unknown.toUpperCase(Locale.ROOT)))).isEqualTo("400 0x001");
    assertThat(hu.post(BATCHES + "/delete", hungary.deletion(unknown)).status()).isEqualTo(404);
    assertThat(refusal(hu.post(BATCHES + "/delete", hungary.deletion("../x"))))
        .isEqualTo("400 0x000");
  }

  @Test
  void cardsThatTheSameServerRevokesNeverAppear() throws IOException {
    host.issue(host.card("BE1"));
    host.revoke("disability", "BE1").orThrow();
    host.publish();
    assertThat(index()).isEmpty();
    assertThat(json("/trustList/DSC")).isEmpty();
  }

  private Answer post(String type, Bytes body) throws IOException {
    return hu.send("POST", BATCHES, Map.of("Content-Type", type), body);
  }

  /** Sends the batches at once, each until it has an answer that is final. */
  private List<Answer> race(List<ObjectNode> batches) throws Exception {
    return ManyUploads.together(
        batches.stream()
            .<Callable<Answer>>map(batch -> () -> ManyUploads.persist(hu, hungary.sign(batch)))
            .toList());
  }
}
