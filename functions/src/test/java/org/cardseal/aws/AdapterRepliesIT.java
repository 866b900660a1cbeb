package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.TestClock;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.FileHeaders;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TrustList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.http.HttpExecuteRequest;

/** What AWS's documentation says that it may answer, and an emulator never does. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdapterRepliesIT {
  private static final Bytes CONTENT = Bytes.utf8("specimen");

  private final Wiretap tap = new Wiretap();
  private final Backend backend = tap.backend(Emulator.newStack().environment(), new TestClock());

  @AfterEach
  void mend() {
    tap.mend();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"TransactionConflict", "ThrottlingError", "ProvisionedThroughputExceeded"})
  void transactionCancelledForAPassingReasonIsTriedAgain(String reason) {
    Item item = new Item(new Key("specimen", reason), "{}", null);

    tap.spoil(0, cancelled(reason));
    assertThat(backend.records().commit(new Write.Put(item))).isTrue();
    tap.spoil(0, cancelled(reason));
    assertThat(backend.records().get(item.key())).contains(item);
  }

  @Test
  void transactionCancelledAsInvalidIsAFailureThatQuotesNothing() {
    tap.spoil(0, cancelled("ValidationError"));

    assertThatThrownBy(
            () -> backend.records().commit(new Write.Put(new Item(new Key("a", "b"), "{}", null))))
        .isInstanceOf(UnavailableException.class)
        .hasMessage("writing to DynamoDB: TransactionCanceledException");
  }

  @Test
  void readThatIsCancelledForItsSizeIsMadeTenKeysAtATime() {
    List<Item> items =
        IntStream.range(0, 25)
            .mapToObj(n -> new Item(new Key("large", "n" + n), "{}", null))
            .toList();
    backend.records().commit(items.stream().<Write>map(Write.Put::new).toList());
    tap.calls.clear();
    tap.spoil(0, cancelled("ValidationError"));
    assertThat(backend.records().getAll(items.stream().map(Item::key).toList())).hasSize(25);
    assertThat(tap.calls)
        .map(call -> call.body().get("TransactItems").size())
        .containsExactly(10, 10, 5);
  }

  @Test
  void retriedTransactionCarriesTheSameToken() {
    tap.calls.clear();
    tap.spoil(0, Wiretap.Fault.DONE_BUT_TIMED_OUT);

    backend.records().commit(new Write.Put(new Item(new Key("a", "b"), "{}", null)));

    assertThat(tap.calls).hasSize(2);
    assertThat(tap.calls.get(1).body().required("ClientRequestToken"))
        .isEqualTo(tap.calls.get(0).body().get("ClientRequestToken"));
  }

  @Test
  void conditionalWriteThatMeetsAnotherIsTriedAgain() {
    tap.spoil(0, (request, unused) -> Wiretap.s3Error(409, "ConditionalRequestConflict"));

    assertThat(backend.objects().create("conflict", CONTENT)).isTrue();
    assertThat(backend.objects().read("conflict")).contains(CONTENT);
  }

  @ParameterizedTest
  @CsvSource({"403, AccessDenied", "404, NoSuchBucket"})
  void refusalIsNotMistakenForAMissingObject(int status, String code) {
    tap.spoil(0, (request, unused) -> Wiretap.s3Error(status, code));

    assertThatThrownBy(() -> backend.objects().get("specimen"))
        .hasMessage("reading from S3: " + code);
  }

  @Test
  void listingGoesThroughEveryPage() {
    List<String> names = List.of("paged/a", "paged/b", "paged/c", "paged/d", "paged/e");
    names.forEach(name -> backend.objects().put(name, CONTENT));
    tap.calls.clear();
    tap.answerAll(
        (request, unused) ->
            tap.forward(
                HttpExecuteRequest.builder()
                    .request(
                        request.httpRequest().toBuilder()
                            .putRawQueryParameter("max-keys", "2")
                            .build())
                    .build()));

    assertThat(backend.objects().list("paged/")).isEqualTo(names);
    assertThat(tap.calls).hasSize(3);
  }

  @Test
  void publishedFileIsStoredWithTheHeadersThatCloudFrontServes() {
    tap.calls.clear();

    backend.site().put(TrustList.PATH, CONTENT);

    FileHeaders wanted = FileHeaders.of(TrustList.PATH);
    assertThat(tap.calls.get(0).request().firstMatchingHeader("Content-Type"))
        .contains(wanted.contentType());
    assertThat(tap.calls.get(0).request().firstMatchingHeader("Cache-Control"))
        .contains(wanted.cacheControl());
  }

  @Test
  void signatureWithAShortRAndAHighSKeepsItsWidth() throws IOException {
    String high = "ff".repeat(3) + "00".repeat(28) + "01";
    ASN1Integer[] pair = {new ASN1Integer(7), new ASN1Integer(new BigInteger(high, 16))};

    assertThat(KmsKeys.plain(new DERSequence(pair).getEncoded()).hex())
        .isEqualTo("00".repeat(31) + "07" + high);
  }

  private static Wiretap.Answer cancelled(String reason) {
    return (request, unused) ->
        Wiretap.reply(
            400,
            """
            {"__type": "com.amazonaws.dynamodb.v20120810#TransactionCanceledException",
             "Message": "Cancelled: Minta Példa", "CancellationReasons": [{"Code": "None"}, {"Code": "REASON"}]}
            """
                .replace("REASON", reason));
  }
}
