package org.cardseal.selftest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.app.status.StatusView;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.authority.staff.TokenView;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.client.Waiting;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.issuing.printing.PrintRoutes;
import org.cardseal.issuing.registry.CardView;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.scan.CodeFiles;
import org.cardseal.scan.UnreadableException;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustCache;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustSync;
import org.cardseal.trust.TypeId;
import org.cardseal.types.card.CardSeals;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;

/** Takes one specimen card through its life, and stops at the first step that fails. */
public final class SelfTest {
  /** How soon a revocation should reach verifiers. */
  private static final Duration TARGET = Duration.ofSeconds(60);

  /** Long enough for the publisher's schedule to make up for a stream that does not work. */
  private static final Duration PATIENCE = Duration.ofMinutes(6);

  private static final Duration POLL = Duration.ofSeconds(1);

  /** Many times the page's largest file. */
  private static final int MAX_FILE_BYTES = 8 << 20;

  private static final Pattern SCRIPT = Pattern.compile("<script[^>]* src=\"([\\w./-]+)\"");

  /** A step, which returns what it has to report. */
  private interface Step {
    String run() throws IOException, TrustException, UnreadableException;
  }

  private final ApiClient api;
  private final WebTrustSource site;
  private final TrustSync device;
  private final Waiting waiting;
  private final Consumer<String> report;
  private final String serial =
      "SPECIMEN-" + Randomness.secure().bytes(4).hex().toUpperCase(Locale.ROOT);

  private String type = "";
  private String id = "";
  private Bytes printed = Bytes.EMPTY;
  private Instant revokedAt = Instant.EPOCH;

  /** {@code report} gets a line for each step as it ends. */
  public SelfTest(ApiClient api, Anchors anchors, Waiting waiting, Consumer<String> report)
      throws IOException {
    this.api = api;
    this.site = new WebTrustSource(api.base().toString());
    this.device = device(anchors);
    this.waiting = waiting;
    this.report = report;
  }

  /** Says whether every step passed. The specimen is revoked even if one did not. */
  public boolean run() {
    report.accept("Trying " + api.base() + " with the specimen card " + serial + ".");
    if (!passes("Signing in", this::signIn)) {
      return false;
    }
    boolean sound =
        passes("Issuing the specimen", this::issue)
            && passes("Printing it", this::print)
            && passes("Fetching the page", this::fetchPage)
            && passes("Fetching the trust list", this::fetchList)
            && passes("Verifying the printed card", this::verify);
    if (!passes("Revoking it", this::revoke)) {
      report.accept(
          "The specimen may still be valid. Run: cardseal revoke %s %s --reason error"
              .formatted(type, serial));
      return false;
    }
    return sound && passes("Seeing it revoked", this::awaitRevocation);
  }

  private boolean passes(String name, Step step) {
    try {
      report.accept(name + ": " + step.run());
      return true;
    } catch (IOException | TrustException | UnreadableException | MalformedException e) {
      report.accept(name + ": FAILED: " + e.getMessage());
      return false;
    }
  }

  /** Nothing is issued with a token that could not revoke it. */
  private String signIn() throws IOException {
    TokenView me = api.get("/v1/me").orThrow().as(TokenView.class);
    List<String> roles = me.roles();
    if (!roles.contains("admin") && !roles.containsAll(List.of("issuer", "revoker"))) {
      throw new IOException("The token needs the roles issuer and revoker, or admin.");
    }
    type =
        api.get("/v1/status").orThrow().as(StatusView.class).keys().stream()
            .flatMap(key -> key.sealing().stream())
            .filter(CardSeals.TYPES::contains)
            .map(TypeId::name)
            .findFirst()
            .orElseThrow(() -> new IOException("No key is active for either card."));
    return "done, as " + me.name() + ".";
  }

  private String issue() throws IOException {
    id = api.post("/v1/cards", card()).orThrow().as(CardView.class).id();
    return "done.";
  }

  /** Later steps use the code as it is read from the PDF. A preview also needs Java's graphics. */
  private String print() throws IOException, UnreadableException {
    api.post("/v1/cards/preview", card()).orThrow();
    PrintRoutes.Print run =
        api.post("/v1/prints", Map.of("type", type, "ids", List.of(id)))
            .orThrow()
            .as(PrintRoutes.Print.class);
    Bytes pdf = run.pdf();
    if (pdf == null) {
      throw new IOException(run.leftOut().get(0).problem().detail());
    }
    Path file = Files.createTempFile("cardseal-specimen", ".pdf");
    try {
      printed = CodeFiles.read(Files.write(file, pdf.toArray()));
    } finally {
      Files.delete(file);
    }
    return "done, and its code can be read.";
  }

  private String fetchPage() throws IOException {
    for (String folder : List.of("", "console/")) {
      Matcher scripts = SCRIPT.matcher(text(folder));
      if (!scripts.find()) {
        throw new IOException(api.base() + folder + " is not Cardseal's page.");
      }
      do {
        site.fetch(folder + scripts.group(1), MAX_FILE_BYTES);
      } while (scripts.find());
    }
    return "done, and so is the console.";
  }

  /** The page pins the site's own anchor, which must accept the list too. */
  private String fetchList() throws IOException, TrustException {
    device(Anchors.fromPem(text(PublisherKeys.ANCHOR_FILE))).refresh(site);
    device.refresh(site);
    return "done, and it is signed by the pinned key.";
  }

  private String verify() throws IOException, TrustException {
    Verdict verdict = verdict();
    if (verdict.status() != Status.VALID) {
      throw new IOException("It is " + verdict.status() + ". " + verdict.reason().text());
    }
    return "it is valid.";
  }

  /** Issuing may have worked although its reply was lost, so this is tried in any case. */
  private String revoke() throws IOException {
    Reply reply =
        api.post("/v1/revocations", Map.of("type", type, "serial", serial, "reason", "error"));
    if (id.isEmpty() && reply.status() == 404) {
      return "not needed, as the server has no such card.";
    }
    reply.orThrow();
    revokedAt = waiting.clock().instant();
    return "done.";
  }

  private String awaitRevocation() throws IOException {
    while (true) {
      String seen;
      try {
        Status status = verdict().status();
        if (status == Status.REVOKED) {
          return published(Duration.between(revokedAt, waiting.clock().instant()));
        }
        seen = "It is still " + status + ".";
      } catch (TrustException passing) {
        seen = String.valueOf(passing.getMessage());
      }
      if (waiting.clock().instant().isAfter(revokedAt.plus(PATIENCE))) {
        throw new IOException(
            "%s The revocation is saved, but was not published within %d minutes. Read the publisher's log."
                .formatted(seen, PATIENCE.toMinutes()));
      }
      waiting.sleeper().sleep(POLL);
    }
  }

  private static String published(Duration time) {
    String took = String.format(Locale.ROOT, "published after %.1f s", time.toMillis() / 1e3);
    return time.compareTo(TARGET) <= 0
        ? took + "."
        : took + ", which is SLOWER than the " + TARGET.toSeconds() + " s that it should take.";
  }

  /** It expires soon, so that its revocation soon leaves the list. */
  private ObjectNode card() {
    return Json.object()
        .put("type", type)
        .put("serial", serial)
        .put("givenName", "Specimen")
        .put("familyName", "Specimen")
        .put("expires", LocalDate.now(waiting.clock()).plusDays(1).toString());
  }

  private Verdict verdict() throws TrustException {
    return Verifier.create(device.refresh(site))
        .verify(printed.toArray(), OffsetDateTime.now(waiting.clock()));
  }

  private static TrustSync device(Anchors pinned) {
    return new TrustSync(pinned, new JvmCrypto(), TrustCache.none());
  }

  private String text(String path) throws IOException {
    return new String(site.fetch(path, MAX_FILE_BYTES).toArray(), UTF_8);
  }
}
