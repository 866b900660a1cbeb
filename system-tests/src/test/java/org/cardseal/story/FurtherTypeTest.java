package org.cardseal.story;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.app.setup.Specimen;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.lambda.Catalogue;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.input.Coded;
import org.cardseal.scan.CodeFiles;
import org.cardseal.verify.Formats;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A type that is only plugged in is served by everything else, as the built-in ones are. */
class FurtherTypeTest {
  @TempDir Path scratch;

  @Test
  void toyTypeIsIssuedPrintedVerifiedAndRevoked() throws Exception {
    try (TestAuthority authority = withTickets()) {
      activateKey(authority);
      Path table = Files.writeString(scratch.resolve("tickets.csv"), "Ticket number\nT1\nT2\n");
      Path out = scratch.resolve("out");

      CommandRun issuing = authority.command("issue", "ticket", table, "--out", out, "--pdf");
      assertThat(issuing.out()).contains("2 issued");
      List<Printed> pages =
          Printed.pages(Bytes.of(Files.readAllBytes(out.resolve("ticket-ticket-pages.pdf"))));
      Bytes first = CodeFiles.read(pages.get(0).save(scratch.resolve("first.png")));
      Bytes second = CodeFiles.read(out.resolve("T2.png"));
      Verdict verdict = verify(authority, first);
      assertThat(verdict.status()).isEqualTo(Status.VALID);
      assertThat(Catalogue.claimLines(TicketType.FORMAT.type()).of(verdict.claims()))
          .containsExactly("serial: T1");

      assertThat(authority.command("revoke", "ticket", "T1", "--reason", "lost").out())
          .contains("T1 is revoked.");
      assertThat(verify(authority, first).status()).isEqualTo(Status.REVOKED);
      assertThat(verify(authority, second).status()).isEqualTo(Status.VALID);
      assertThat(new Admin(authority).actions()).contains("card.issued", "card.revoked");
    }
  }

  @Test
  void itsOwnRefusalReachesTheCallerWithItsCode() throws Exception {
    try (TestAuthority authority = withTickets()) {
      activateKey(authority);

      Reply reply = authority.api.post("/v1/cards", Map.of("type", "ticket", "serial", "X1"));

      assertThat(reply.as(Problem.class))
          .isEqualTo(
              new Problem(
                  "about:blank",
                  "Bad Request",
                  400,
                  "serial: X1 is barred.",
                  "serial",
                  "ticket-barred",
                  List.of("X1"),
                  null,
                  List.of(
                      new Coded(
                          "serial: X1 is barred.",
                          "serial",
                          "ticket-barred",
                          List.of("X1"),
                          null))));
    }
  }

  private TestAuthority withTickets() throws IOException {
    return new TestAuthority(
        scratch,
        Specimen.AUTHORITY,
        Map.of(),
        services ->
            Stream.concat(Catalogue.types(services).stream(), Stream.of(new TicketType()))
                .toList());
  }

  private static void activateKey(TestAuthority authority) throws IOException {
    Admin admin = new Admin(authority);
    TestProvider provider = new TestProvider("Specimen Provider", authority.clock);
    String key = admin.createKey("ticket");
    admin
        .certify(key, provider.certify(admin.request(key), order -> {}), provider.certificate)
        .orThrow();
    admin.step(key, "activate").orThrow();
  }

  private static Verdict verify(TestAuthority authority, Bytes code) throws Exception {
    authority.publish();
    return Formats.including(List.of(TicketType.FORMAT))
        .verifier(
            authority.newDevice().refresh(new WebTrustSource(authority.url())), new JvmCrypto())
        .verify(code.toArray(), OffsetDateTime.now(authority.clock));
  }
}
