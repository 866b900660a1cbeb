package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Handlers;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.lambda.Services;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code deploy.sh --restore}, which moves an authority from a laptop. */
class DeployRestoreIT {
  @Test
  void stackIsFilledFromTheBackupAndAnOldCardCanBeRevoked(@TempDir Path scratch) throws Exception {
    Path backup = scratch.resolve("our town.backup");
    String oldAnchor;
    try (TestAuthority laptop = new TestAuthority(scratch.resolve("laptop"))) {
      laptop.issue(laptop.card("OLD"));
      assertThat(laptop.command("backup", "--out", backup).exitCode()).isZero();
      oldAnchor = Files.readString(laptop.anchorFile());
    }
    try (LiveStack stack = new LiveStack(scratch)) {
      Operator operator = new Operator(scratch, stack);
      Path keys = scratch.resolve("laptop/data/keys.p12");

      CommandRun moved =
          DeployIT.succeeds(
              operator.deploy(
                  DeployIT.ANSWERS, "--restore", backup.toString(), "--keys", keys.toString()));

      assertThat(moved.out()).contains("Specimen Authority is restored", "no journal covers");
      Handlers api =
          new Handlers(
              new Services(operator.backend()),
              Files.readString(operator.data().resolve("admin.token")).strip());
      assertThat(
              api.send(
                      "POST",
                      "/v1/revocations",
                      Map.of("type", "disability", "serial", "OLD", "reason", "lost"))
                  .status())
          .isEqualTo(201);
      assertThat(Files.readString(operator.data().resolve("anchor.pem")))
          .contains(oldAnchor)
          .isNotEqualTo(oldAnchor);
    }
  }
}
