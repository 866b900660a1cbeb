package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.ports.Contention;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.trust.TrustException;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.TestCountry;
import org.cardseal.types.dcc.gateway.server.TestGateway;
import org.cardseal.types.dcc.issuing.DccType;

/** A gateway, and two authorities that have joined it through the commands. */
final class Union implements AutoCloseable {
  final TestAuthority host;
  final TestGateway gateway;
  final TestAuthority hungary;
  final TestAuthority slovakia;
  final Path anchorFile;
  final Path serverFile;

  Union(Path root) throws IOException {
    host =
        new TestAuthority(
            root.resolve("BE"), Authority.of("Specimen Gateway", "BE", "SPECIMEN-0002"), Map.of());
    gateway = new TestGateway(host);
    anchorFile = write(root.resolve("anchor.pem"), gateway.anchor.certificate());
    serverFile = write(root.resolve("server.pem"), gateway.serverKey.certificate());
    hungary = authority(root, "HU");
    slovakia = authority(root, "SK");
    for (TestAuthority authority : List.of(hungary, slovakia)) {
      enrol(authority, "--out", authority.root);
      succeeds(join(authority, anchorFile));
    }
    exchange();
  }

  static Path write(Path file, DccCertificate certificate) throws IOException {
    return Files.writeString(file, Pem.write(List.of(certificate.der()), Pem.CERTIFICATE));
  }

  static CommandRun succeeds(CommandRun run) {
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  /** Runs {@code gateway apply}, and enrols what it wrote in the authority's folder. */
  void enrol(TestAuthority authority, Object... options) throws IOException {
    succeeds(
        authority.command(
            Stream.concat(Stream.of("gateway", "apply"), Stream.of(options)).toArray()));
    gateway.enrol(
        certificate(authority, "tls"),
        certificate(authority, "upload"),
        certificate(authority, "csca"));
  }

  static DccCertificate certificate(TestAuthority authority, String name) throws IOException {
    return DccCertificate.of(
        Pem.read(Files.readString(authority.root.resolve(name + ".pem")), Pem.CERTIFICATE).get(0));
  }

  CommandRun join(TestAuthority authority, Path anchor) {
    return authority.command(
        "gateway", "join", gateway.url(), "--anchor", anchor, "--server-certificate", serverFile);
  }

  /** Issues a certificate in Hungary. */
  Bytes issue(String serial) throws IOException {
    return hungary.issue(Dccs.vaccination(hungary.clock).put("serial", serial));
  }

  /** Revokes one in Hungary, in a batch of its own. */
  void revoke(String serial) throws IOException {
    hungary.revoke("dcc", serial).orThrow();
    hungary.publish();
  }

  /** Hungary syncs and then Slovakia, both without a problem. */
  void exchange() {
    succeeds(sync(hungary));
    succeeds(sync(slovakia));
  }

  /** Syncs, once the index's present second is over. */
  CommandRun sync(TestAuthority authority) {
    advance(Duration.ofSeconds(1));
    return authority.command("gateway", "sync");
  }

  void advance(Duration by) {
    Stream.of(host, hungary, slovakia).forEach(authority -> authority.clock.advance(by));
  }

  /** The gateway's identifiers for Hungary's batches, newest first. */
  List<String> sentBatches() {
    return succeeds(hungary.command("gateway", "batches"))
        .out()
        .lines()
        .map(line -> line.split(" ", -1)[0])
        .filter(Wire::isBatchId)
        .toList();
  }

  /** Adds a batch to Hungary's own scope, of the entries with these numbers. */
  void append(Instant expires, Integer... numbers) {
    EntrySet entries = EntrySet.of(Stream.of(numbers).map(TestCountry::entry).toList());
    Batch batch =
        new Batch(
            hungary.backend.random().id(), DccType.SCOPE, Bytes.EMPTY, expires, entries.packed());
    Contention.repeat(
        "adding a batch",
        () ->
            hungary.backend.records().commit(hungary.services.batchIndex().append(batch).writes()));
  }

  /** Checks that Slovakia holds each of these entries of Hungary once, and no other. */
  void assertArrived(Integer... numbers) {
    assertThat(
            slovakia
                .services
                .batchIndex()
                .since(ClientState.scopeOf("HU"), 0)
                .flatMap(one -> one.batch().entrySet().stream()))
        .containsExactlyInAnyOrderElementsOf(Stream.of(numbers).map(TestCountry::entry).toList());
  }

  /** The instant that is so many days away by Hungary's clock. */
  Instant inDays(int days) {
    return hungary.backend.time().now().plus(Duration.ofDays(days));
  }

  /** What a device in Slovakia says. */
  Status abroad(Bytes code) throws IOException, TrustException {
    return slovakia.verify(code).status();
  }

  @Override
  public void close() throws IOException {
    try (host;
        gateway;
        hungary) {
      slovakia.close();
    }
  }

  private static TestAuthority authority(Path root, String country) throws IOException {
    TestAuthority authority =
        new TestAuthority(
            root.resolve(country),
            Authority.of("Specimen " + country, country, "SPECIMEN-0003"),
            Map.of());
    authority.services.dcc().demoSigner().install();
    return authority;
  }
}
