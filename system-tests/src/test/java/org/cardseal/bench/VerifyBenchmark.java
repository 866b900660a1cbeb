package org.cardseal.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.X509EncodedKeySpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.Revocations;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.testing.MemoryCache;
import org.cardseal.testing.TestKey;
import org.cardseal.time.Moment;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustFile;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import se.digg.dgc.service.impl.DefaultDGCDecoder;

/** Whole verifications a second on one thread, beside the peer's and bare signatures'. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class VerifyBenchmark {
  /** Different codes in turn, so that a lookup among a million does not find its path cached. */
  private static final int CODES = 1024;

  /**
   * Each round runs every benchmark once, so that a drift in the machine's speed hits all alike.
   */
  private static final int ROUNDS = 3;

  private static final List<String> KINDS = List.of("card", "hc1");

  @Param("")
  public String folder;

  private final List<Bytes> cards = new ArrayList<>();
  private final List<Bytes> certificates = new ArrayList<>();
  private final Moment now = new Moment(Instant.now().getEpochSecond(), 0);
  private final byte[] message = new byte[200];
  private int turn;
  private Verifier verifier;
  private DefaultDGCDecoder peer;
  private Signature bare;
  private final List<byte[]> signatures = new ArrayList<>();

  public static void main(String[] arguments) throws Exception {
    Figures.inScratchFolder(
        scratch -> {
          prepare(scratch);
          Map<String, Double> forked = measure(scratch);
          for (String kind : KINDS) {
            double peer = forked.get("peer");
            Figures.atLeast(
                kind + " against the peer",
                forked.get(kind) / peer,
                "times",
                15,
                Math.round(peer) + " a second");
          }
          report("JMH", forked);
          report("in turns", measureInTurns(scratch));
        });
  }

  private static void prepare(Path scratch) throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      for (int i = 0; i < CODES; i++) {
        Files.write(
            scratch.resolve("card" + i),
            authority.issue(authority.card("SPECIMEN-" + i)).toArray());
        Files.write(
            scratch.resolve("hc1" + i),
            authority
                .issue(Dccs.vaccination(authority.clock).put("serial", "SPECIMEN" + i))
                .toArray());
      }
      saveTrust(authority, scratch.resolve("none"));
      for (String scope : List.of("cards", "dcc")) {
        Revocations.add(authority.backend, new ScopeId(scope), 1_000_000);
      }
      saveTrust(authority, scratch.resolve("million"));
    }
  }

  private static void saveTrust(TestAuthority authority, Path file) throws Exception {
    authority.publish();
    Anchors anchors = Anchors.fromPem(Files.readString(authority.anchorFile()));
    Files.write(
        file,
        TrustFile.pack(new WebTrustSource(authority.url()), anchors, new JvmCrypto()).toArray());
  }

  private static Map<String, Double> measure(Path scratch) throws Exception {
    Map<String, List<Double>> rounds = new TreeMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      OptionsBuilder options = new OptionsBuilder();
      options
          .param("folder", scratch.toString())
          .verbosity(VerboseMode.SILENT)
          .shouldFailOnError(true);
      for (RunResult result : new Runner(options.build()).run()) {
        rounds
            .computeIfAbsent(result.getPrimaryResult().getLabel(), name -> new ArrayList<>())
            .add(result.getPrimaryResult().getScore());
      }
    }
    Map<String, Double> rates = new HashMap<>();
    rounds.forEach(
        (name, scores) -> {
          rates.put(name, Figures.median(scores.stream().mapToDouble(score -> score).toArray()));
          System.out.printf(
              Locale.ROOT,
              "%-24s %7.0f a second, the median of %s%n",
              name,
              rates.get(name),
              scores.stream().map(Math::round).toList());
        });
    return rates;
  }

  private static Map<String, Double> measureInTurns(Path scratch) throws Exception {
    VerifyBenchmark none = loaded(scratch, "card");
    VerifyBenchmark million = loaded(scratch, "cardMillion");
    return Turns.rates(
        Map.of(
            "card", none::card,
            "hc1", none::hc1,
            "cardMillion", million::card,
            "hc1Million", million::hc1,
            "bareNative", loaded(scratch, "bareNative")::bareNative,
            "bareBouncyCastle", loaded(scratch, "bareBouncyCastle")::bareBouncyCastle));
  }

  private static VerifyBenchmark loaded(Path scratch, String name) throws Exception {
    VerifyBenchmark benchmark = new VerifyBenchmark();
    benchmark.folder = scratch.toString();
    benchmark.load(name);
    return benchmark;
  }

  private static void report(String method, Map<String, Double> rates) {
    double bare = Math.max(rates.get("bareNative"), rates.get("bareBouncyCastle"));
    for (String kind : KINDS) {
      double ours = rates.get(kind);
      Figures.atLeast(
          kind + " against bare signatures, " + method,
          100 * ours / bare,
          "%",
          80,
          Math.round(bare) + " a second");
      Figures.atMost(
          kind + " slowed by a million revocations, " + method,
          100 * (1 - rates.get(kind + "Million") / ours),
          "%",
          5,
          Math.round(ours) + " a second");
    }
  }

  @Setup
  public void setUp(BenchmarkParams benchmark) throws Exception {
    load(benchmark.getBenchmark());
  }

  private void load(String name) throws Exception {
    for (int i = 0; i < CODES; i++) {
      cards.add(read("card" + i));
      certificates.add(read("hc1" + i));
    }
    Anchors anchors = Anchors.fromPem(Files.readString(Path.of(folder, "data/anchor.pem")));
    verifier =
        Verifier.create(
            new TrustSync(anchors, new JvmCrypto(), new MemoryCache())
                .refresh(TrustFile.open(read(name.endsWith("Million") ? "million" : "none"))));
    if (name.contains("peer")) {
      loadPeer(name.endsWith("Native"));
    } else if (name.contains("bare")) {
      loadBare(
          name.endsWith("Native")
              ? AmazonCorrettoCryptoProvider.INSTANCE
              : new BouncyCastleProvider());
    }
  }

  private void loadPeer(boolean withNativeProvider) throws Exception {
    if (withNativeProvider) {
      Security.insertProviderAt(AmazonCorrettoCryptoProvider.INSTANCE, 1);
    }
    Map<Bytes, X509Certificate> byKeyId = new HashMap<>();
    try (InputStream pem =
        Files.newInputStream(Path.of(folder, "data/site/trust/certificates.pem"))) {
      for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        byKeyId.put(
            JvmCrypto.digest(Bytes.of(certificate.getEncoded())).slice(0, 8),
            (X509Certificate) certificate);
      }
    }
    peer = new DefaultDGCDecoder(null, (country, keyId) -> List.of(byKeyId.get(Bytes.of(keyId))));
  }

  private void loadBare(Provider provider) throws Exception {
    TestKey key = TestKey.create();
    Signature signer = Signature.getInstance("SHA256withECDSA");
    signer.initSign(key.pair().getPrivate());
    for (int i = 0; i < CODES; i++) {
      signer.update(message);
      signatures.add(signer.sign());
    }
    PublicKey own =
        KeyFactory.getInstance("EC", provider)
            .generatePublic(new X509EncodedKeySpec(key.publicKey().toArray()));
    bare = Signature.getInstance("SHA256withECDSA", provider);
    bare.initVerify(own);
  }

  private Bytes read(String name) throws IOException {
    return Bytes.of(Files.readAllBytes(Path.of(folder, name)));
  }

  private <T> T next(List<T> inputs) {
    turn = (turn + 1) % CODES;
    return inputs.get(turn);
  }

  private Verdict verify(List<Bytes> codes) {
    Verdict verdict = verifier.verify(next(codes), now);
    require(verdict.status() == Status.VALID);
    return verdict;
  }

  private static void require(boolean valid) {
    if (!valid) {
      throw new IllegalStateException("A sound signature was refused.");
    }
  }

  @Benchmark
  public Verdict card() {
    return verify(cards);
  }

  @Benchmark
  public Verdict cardMillion() {
    return verify(cards);
  }

  @Benchmark
  public Verdict hc1() {
    return verify(certificates);
  }

  @Benchmark
  public Verdict hc1Million() {
    return verify(certificates);
  }

  /** As it comes, on the JDK's provider. */
  @Benchmark
  public Object peer() throws Exception {
    return peer.decode(new String(next(certificates).toArray(), US_ASCII));
  }

  /** Not a target: it shows how much of the lead is the provider's. */
  @Benchmark
  public Object peerNative() throws Exception {
    return peer();
  }

  @Benchmark
  public boolean bareNative() throws Exception {
    bare.update(message);
    boolean sound = bare.verify(next(signatures));
    require(sound);
    return sound;
  }

  @Benchmark
  public boolean bareBouncyCastle() throws Exception {
    return bareNative();
  }
}
