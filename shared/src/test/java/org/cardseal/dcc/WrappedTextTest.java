package org.cardseal.dcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.dcc.Specimen.ISSUED;

import com.upokecenter.cbor.CBORObject;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.testing.TestKey;
import org.cardseal.time.Moment;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A certificate's text as mail, chat and word processors pass it on. */
class WrappedTextTest {
  private static final TestKey KEY = TestKey.create();
  private static final TrustStore TRUST =
      TrustStore.withoutRevocation(List.of(KEY.signer("", "dcc")));

  static Stream<Named<UnaryOperator<String>>> journeys() {
    return Stream.of(
        Named.of("cut at 76 columns", text -> cut(text, 76, "\r\n")),
        Named.of("cut at 30 columns", text -> cut(text, 30, "\n")),
        Named.of(
            "cut, with the lines trimmed", text -> cut(text, 64, "\n").replaceAll(" *\n *", "\n")),
        Named.of(
            "wrapped at spaces", text -> text.replaceAll("(.{1,72})(?: |$)|(.{72})", "$1$2\r\n")),
        Named.of("flowed", text -> text.replaceAll("(.{1,72} )", "$1\r\n")),
        Named.of("quoted twice", text -> "> > " + cut(text, 68, "\n> > ")),
        Named.of("indented", text -> "\t" + cut(text, 70, "\n    ")),
        Named.of("quoted-printable", text -> cut(text, 75, "=\r\n")),
        Named.of("no-break spaces", text -> text.replace(' ', '\u00a0') + "\u00a0"),
        Named.of(
            "narrow spaces and hyphens",
            text -> text.replace(' ', '\u202f').replace('-', '\u2011')),
        Named.of("no-break spaces, then cut", text -> cut(text.replace(' ', '\u00a0'), 72, "\r\n")),
        Named.of("invisible break points", text -> cut(text, 40, "\u200b")),
        Named.of("in quotation marks", text -> "\u201c" + text + "\u201d"),
        Named.of("shown as HTML", text -> text.replace("  ", " ")));
  }

  @ParameterizedTest
  @MethodSource("journeys")
  void genuineTextIsValidAfterItsJourney(UnaryOperator<String> journey) {
    for (int i = 0; i < 60; i++) {
      Verdict verdict = Specimen.verify(journey.apply(text(i)), TRUST, ISSUED);
      assertThat(verdict.status()).as("certificate %d", i).isEqualTo(Status.VALID);
      assertThat(verdict.warnings()).isEmpty();
    }
  }

  @Test
  void noBreakSpacesInAWindowsCodePageAreSpacesToo() {
    Bytes saved = Bytes.of(text(1).replace(' ', '\u00a0').getBytes(ISO_8859_1));
    assertThat(Verifier.create(TRUST).verify(saved, new Moment(ISSUED, 0)).status())
        .isEqualTo(Status.VALID);
  }

  @Test
  void textThatLostALineIsMalformedAndTheCopyIsSuspected() {
    String wrapped = cut(text(2), 72, "\n");
    for (String damaged : List.of(wrapped.replaceFirst("\n.*", ""), wrapped.substring(0, 300))) {
      Verdict verdict = Specimen.verify(damaged, TRUST, ISSUED);
      assertThat(verdict.status()).isEqualTo(Status.MALFORMED);
      assertThat(verdict.warnings()).extracting(Message::code).containsExactly("damaged-copy");
    }
  }

  @Test
  void wholeTextThatHoldsNoCertificateIsNotBlamedOnTheCopy() {
    Verdict verdict =
        Specimen.verify(
            cut(Specimen.text(CBORObject.FromObject("no seal")), 9, "\n"), TRUST, ISSUED);
    assertThat(verdict.status()).isEqualTo(Status.MALFORMED);
    assertThat(verdict.warnings()).isEmpty();
  }

  @Test
  void searchEndsOnTextThatCouldBeJoinedInCountlessWays() {
    for (int lines : List.of(200, 5000, 500_000)) {
      assertThat(Specimen.verify("HC1:" + "0\n".repeat(lines), TRUST, ISSUED).status())
          .isEqualTo(Status.MALFORMED);
    }
  }

  /**
   * The unsigned header is filled to vary the length, up to that of a certificate sealed by RSA.
   */
  private static String text(int seed) {
    byte[] filling = new byte[seed * 5];
    new Random(seed).nextBytes(filling);
    Specimen specimen = new Specimen("v", KEY);
    specimen.unprotected.Add(99, filling);
    return specimen.text();
  }

  private static String cut(String text, int columns, String lineEnd) {
    return text.replaceAll("(.{" + columns + "})", "$1" + lineEnd);
  }
}
