package org.cardseal.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestClock;
import org.cardseal.lambda.Entry;
import org.cardseal.lambda.Services;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.testing.MemoryCache;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verifier;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.model.Tag;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.Message;
import software.amazon.awssdk.services.sqs.model.MessageSystemAttributeName;

/**
 * A founded stack on the emulator, with the template's functions running in this process, each on
 * its own wiretap.
 */
class Deployment {
  /** A function that is running. */
  record Running(Entry entry, Wiretap tap) {}

  final TestClock clock = new TestClock();
  final EmulatedStack stack;
  final Template template;

  /** The operator's own access, which no policy limits. */
  final Backend backend;

  private final Map<String, Running> running = new ConcurrentHashMap<>();

  Deployment(EmulatedStack stack) {
    this.stack = stack;
    template = new Template(stack.environment());
    backend = stack.founded(clock);
    new Services(backend).siteAddress().remember("https://cards.example.org/");
  }

  Wiretap tap(String function) {
    return start(function).tap();
  }

  JsonNode invoke(String function, JsonNode event) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    start(function)
        .entry()
        .handleRequest(new ByteArrayInputStream(Json.text(event).getBytes(UTF_8)), out, null);
    return Events.result(Bytes.of(out.toByteArray()));
  }

  /** An admin's request, sent to the function that the template routes it to. */
  Reply send(String method, String target, Object body) throws IOException {
    return sendAs(EmulatedStack.ADMIN_TOKEN, method, target, body);
  }

  Reply sendAs(String bearer, String method, String target, Object body) throws IOException {
    String function = template.route(method, target.split("\\?", 2)[0]).orElseThrow();
    ObjectNode event = Events.http(method, target, body);
    event.withObject("/headers").put("authorization", "Bearer " + bearer);
    return Events.reply(invoke(function, event));
  }

  ObjectNode card(String serial) {
    return Json.object()
        .put("type", "disability")
        .put("serial", serial)
        .put("givenName", "Minta")
        .put("familyName", "Példa")
        .put("expires", LocalDate.now(ZoneOffset.UTC).plusYears(2).toString());
  }

  Bytes issue(ObjectNode card) throws IOException {
    return TestAuthority.code(send("POST", "/v1/cards", card).orThrow().json());
  }

  Reply revoke(String serial) throws IOException {
    return send(
        "POST",
        "/v1/revocations",
        Map.of("type", "disability", "serial", serial, "reason", "lost"));
  }

  /** Wakes the publisher as the stream does. */
  void publish() throws IOException {
    invoke("Publisher", Events.inserted(new Key("pending#0", "specimen")));
  }

  void runChore(String name) throws IOException {
    invoke(template.scheduled(Events.chore(name)).orElseThrow(), Events.chore(name));
  }

  /** Hands what is queued to the function that pulls, as Lambda does, and returns its reply. */
  JsonNode pullQueued() throws IOException {
    Clients clients = new Clients(stack.environment());
    SqsClient sqs =
        SqsClient.builder()
            .endpointOverride(clients.endpoint().orElseThrow())
            .region(Region.of(clients.region()))
            .credentialsProvider(clients.credentials())
            .httpClient(clients.transport())
            .build();
    String queue = stack.environment().get("CARDSEAL_PULL_QUEUE_URL");
    List<Message> messages =
        sqs.receiveMessage(
                it ->
                    it.queueUrl(queue)
                        .maxNumberOfMessages(10)
                        .messageSystemAttributeNames(MessageSystemAttributeName.ALL))
            .messages();
    JsonNode reply = invoke("Puller", Events.queued(messages));
    messages.stream()
        .filter(message -> !reply.findValuesAsText("itemIdentifier").contains(message.messageId()))
        .forEach(
            message ->
                sqs.deleteMessage(it -> it.queueUrl(queue).receiptHandle(message.receiptHandle())));
    return reply;
  }

  /** The verdicts of a new device, which fetches what is in the site's bucket now. */
  List<Status> verify(Collection<Bytes> codes) throws TrustException {
    TrustSync device =
        new TrustSync(
            Anchors.of(new Keyring(backend.records()).publisher().pinned()),
            new JvmCrypto(),
            new MemoryCache());
    Verifier verifier =
        Verifier.create(
            device.refresh(
                (path, limit) ->
                    backend.site().read(path).orElseThrow(() -> new IOException(path))));
    return codes.stream()
        .map(code -> verifier.verify(code.toArray(), OffsetDateTime.now(clock)).status())
        .toList();
  }

  /** The index items of the cards' live batches. */
  List<Item> batches() {
    return backend.records().stream("batches#cards", "").toList();
  }

  /** What the functions have done so far that their policies do not allow. */
  Set<String> denied() {
    Set<String> denied = new TreeSet<>();
    KmsClient kms = new Clients(stack.environment()).kms().getValue();
    Map<String, Map<String, String>> known = new HashMap<>();
    Function<String, Map<String, String>> tags =
        keyId ->
            kms.listResourceTags(it -> it.keyId(keyId)).tags().stream()
                .collect(Collectors.toMap(Tag::tagKey, Tag::tagValue));
    running.forEach(
        (function, it) -> {
          Policy policy = template.policy(function);
          it.tap().calls.stream()
              .flatMap(
                  call -> Access.neededFor(call, id -> known.computeIfAbsent(id, tags)).stream())
              .filter(access -> !policy.allows(access))
              .forEach(access -> denied.add(function + ": " + access));
        });
    return denied;
  }

  /** The functions that have called AWS. */
  Set<String> exercised() {
    return running.keySet().stream()
        .filter(function -> !tap(function).calls.isEmpty())
        .collect(Collectors.toSet());
  }

  private Running start(String function) {
    return running.computeIfAbsent(
        function,
        name -> {
          Wiretap tap = new Wiretap();
          return new Running(new Entry(tap.backend(template.environment(name, stack), clock)), tap);
        });
  }
}
