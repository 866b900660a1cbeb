package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.types.dcc.gateway.client.Union.succeeds;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.input.Coded;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientWarningsTest {
  private static final String NOT_UPLOADED = "have not reached the gateway";

  @AutoClose private Union union;

  @BeforeEach
  void start(@TempDir Path scratch) throws IOException {
    union = new Union(scratch);
  }

  @Test
  void revocationIsAWarningFromItsFirstFailedUploadUntilItArrives() throws IOException {
    union.append(union.inDays(30), 1);
    assertWarnings();
    union.gateway.roles("HU", "reader");
    union.sync(union.hungary);
    assertWarnings("had problems", NOT_UPLOADED);
    union.gateway.roles("HU", "uploader");
    union.sync(union.hungary);
    assertWarnings("had problems");
    union.gateway.roles("HU", "reader", "uploader");
    union.sync(union.hungary);
    assertWarnings();
  }

  @Test
  void silenceStaleDataAndAClockThatWentBackAreWarningsUntilWeLeave() {
    union.advance(Duration.ofMinutes(31));
    assertWarnings("has ended since");
    union.append(union.inDays(30), 1);
    union.advance(Duration.ofDays(3));
    assertWarnings("has ended since", NOT_UPLOADED, "The revocations of SK are");
    union.exchange();
    assertWarnings();
    union.advance(Duration.ofHours(-2));
    assertWarnings("dated in the future");
    succeeds(union.hungary.command("gateway", "leave"));
    assertWarnings();
  }

  /** Hungary has one warning for each of these phrases, in order. */
  private void assertWarnings(String... phrases) {
    TestAuthority us = union.hungary;
    ClientWarnings warnings =
        new ClientWarnings(
            us.backend.records(),
            us.backend.time(),
            us.services.batchIndex(),
            us.services.dcc().clientState());
    assertThat(Coded.details(warnings.all()))
        .zipSatisfy(
            List.of(phrases),
            (warning, phrase) -> assertThat(warning).contains(phrase, "cardseal gateway"));
  }
}
