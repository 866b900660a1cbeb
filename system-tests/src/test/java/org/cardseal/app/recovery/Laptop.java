package org.cardseal.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.Folders;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestClock;
import org.cardseal.lambda.Catalogue;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verifier;

/** An embedded authority that a test can stop, tamper with and start again. */
final class Laptop implements AutoCloseable {
  static final Authority NAME = Authority.of("Specimen Town", "HU", "SPECIMEN-0007");

  final TestClock clock = new TestClock();
  final Path root;
  final Path data;
  final Path journals;

  /** Null while it is stopped. */
  TestAuthority running;

  Laptop(Path root) throws IOException {
    this.root = root;
    data = root.resolve("data");
    journals = root.resolve("journals");
    start();
  }

  void start() throws IOException {
    running = new TestAuthority(root, NAME, FileHost.ALLOWED, Catalogue::types, clock);
  }

  @Override
  public void close() throws IOException {
    if (running != null) {
      running.close();
      running = null;
    }
  }

  /** Stops it, copies its folder, and starts it again. */
  Path copy() throws IOException {
    close();
    Path copy = Files.createTempDirectory(root, "copy");
    Folders.copy(data, copy);
    start();
    return copy;
  }

  /** Stops it, puts part of a copy back, and starts it again. The empty part is all. */
  void putBack(Path copy, String part) throws IOException {
    close();
    Folders.copy(copy.resolve(part), data.resolve(part));
    start();
  }

  Bytes issue(String serial) throws IOException {
    return running.issue(running.card(serial));
  }

  Bytes issueAndRevoke(String serial) throws IOException {
    Bytes code = issue(serial);
    revoke(serial);
    return code;
  }

  void revoke(String serial) throws IOException {
    running.revoke("disability", serial).orThrow();
    running.publish();
  }

  /** A device that has the present list. */
  TrustSync device() throws Exception {
    running.publish();
    TrustSync device = running.newDevice();
    device.refresh(new WebTrustSource(running.url()));
    return device;
  }

  /** The verdict after a refresh, on a device whose clock is right. */
  Status on(TrustSync device, Bytes code) throws Exception {
    return Verifier.create(device.refresh(new WebTrustSource(running.url())))
        .verify(code.toArray(), OffsetDateTime.now(ZoneOffset.UTC))
        .status();
  }

  Status onNewDevice(Bytes code) throws Exception {
    return on(device(), code);
  }

  /** Runs a command on this machine, with no server named and with these further settings. */
  CommandRun command(Map<String, String> settings, Object... arguments) {
    Map<String, String> environment =
        new HashMap<>(Map.of("HOME", root.toString(), "CARDSEAL_JOURNAL", journals.toString()));
    environment.putAll(settings);
    return CommandRun.of(environment, clock, arguments);
  }

  /** The settings that lead a command to the running server. */
  Map<String, String> server() {
    return Map.of("CARDSEAL_URL", running.url(), "CARDSEAL_TOKEN", running.adminToken);
  }

  static CommandRun succeeds(CommandRun run) {
    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    return run;
  }
}
