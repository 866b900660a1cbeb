package org.cardseal.verify;

import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.credential.Content;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Format;
import org.cardseal.credential.Message;
import org.cardseal.credential.Sealed;
import org.cardseal.credential.Status;
import org.cardseal.credential.Trace;
import org.cardseal.credential.UnsupportedVersionException;
import org.cardseal.crypto.Crypto;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Check.Result;
import org.jspecify.annotations.Nullable;

/** One code's way through the checks, a step a method. */
final class Examination {
  /** Clocks differ by this much without anything being wrong. */
  private static final long CLOCK_TOLERANCE_SECONDS = 300;

  private final Formats formats;
  private final TrustStore trust;
  private final Crypto crypto;
  private final Moment at;
  private final Verdict.Builder verdict = new Verdict.Builder();

  Examination(Formats formats, TrustStore trust, Crypto crypto, Moment at) {
    this.formats = formats;
    this.trust = trust;
    this.crypto = crypto;
    this.at = at;
  }

  Verdict of(Bytes code) {
    Optional<Format> format = formats.recognising(code);
    try {
      if (format.isPresent()) {
        examine(format.get(), code);
      } else {
        fail(
            Check.FORMAT,
            Status.UNSUPPORTED,
            "unsupported",
            "This code is not a known kind of card.");
      }
    } catch (UnsupportedVersionException e) {
      fail(
          Check.FORMAT,
          Status.UNSUPPORTED,
          "unsupported-version",
          "The code is of a version that this verifier does not know.");
    } catch (MalformedException e) {
      fail(Check.FORMAT, Status.MALFORMED, "malformed", "The code is malformed: {}.", e.rule());
    }
    trust.list().ifPresent(this::warnAbout);
    return verdict.build();
  }

  private void examine(Format format, Bytes code) {
    verdict.type(format.type());
    Sealed sealed = format.decode(code, Trace.NONE);
    verdict.mark(Check.FORMAT, Result.PASS);
    Signer signer = checkSignature(sealed, format.type());
    if (signer != null) {
      Content content = sealed.open(trust, crypto);
      verdict.disclose(signer.issuer(), content.claims());
      content.warnings(at).forEach(verdict::warn);
      checkSigner(signer, format.type(), content);
      checkValidity(content);
      checkRevocation(signer, content);
    }
  }

  private @Nullable Signer checkSignature(Sealed sealed, String type) {
    List<Signer> candidates = sealed.candidates(trust, crypto);
    Signer found = null;
    for (Signer candidate : candidates) {
      // One certificate may be listed twice, for different types: prefer the entry for this one.
      if ((found == null || !found.maySeal(type)) && sealed.isSealedBy(candidate, crypto)) {
        found = candidate;
      }
    }
    if (found != null) {
      verdict.mark(Check.SIGNATURE, Result.PASS);
    } else if (candidates.isEmpty()) {
      fail(
          Check.SIGNER,
          Status.UNKNOWN_SIGNER,
          "unknown-signer",
          "The seal is not from a trusted issuer.");
    } else {
      fail(
          Check.SIGNATURE,
          Status.BAD_SIGNATURE,
          "bad-signature",
          "The seal does not match the content: the code was changed or forged.");
    }
    return found;
  }

  private void checkSigner(Signer signer, String type, Content content) {
    verdict.mark(Check.SIGNER, Result.PASS);
    if (!signer.maySeal(type) || !content.suits(signer)) {
      fail(
          Check.SIGNER,
          Status.WRONG_KEY_USAGE,
          "wrong-key-usage",
          "This seal may not be used for this kind of card.");
    } else if (at.epochSecond() < signer.notBefore()) {
      fail(
          Check.SIGNER,
          Status.NOT_YET_VALID,
          "signer-not-yet-valid",
          "The issuer's seal is not valid before {}.",
          Moment.utc(signer.notBefore()));
    } else if (at.epochSecond() > signer.acceptUntil()) {
      String end = Moment.utc(signer.acceptUntil());
      Message reason = Message.of("signer-expired", "The issuer's seal expired at {}.", end);
      if (content.outlivesSigner()) {
        verdict.warn(reason);
      } else {
        verdict.find(Check.SIGNER, new Finding(Status.SIGNER_EXPIRED, reason));
      }
    }
  }

  private void checkValidity(Content content) {
    verdict.mark(Check.VALIDITY, Result.PASS);
    content.validityAt(at).ifPresent(finding -> verdict.find(Check.VALIDITY, finding));
  }

  private void checkRevocation(Signer signer, Content content) {
    switch (trust.standing(signer, content.revocationEntries(), at.epochSecond())) {
      case NOT_CHECKED -> verdict.mark(Check.REVOCATION, Result.SKIPPED);
      case NOT_REVOKED -> verdict.mark(Check.REVOCATION, Result.PASS);
      case REVOKED ->
          fail(Check.REVOCATION, Status.REVOKED, "revoked", "The issuer has revoked this card.");
      case STALE ->
          cannotTell(
              signer, "stale", "The revocation data dates from {} and is too old to rely on.");
      case INCOMPLETE ->
          cannotTell(signer, "incomplete", "Part of the revocation data of {} is missing.");
    }
  }

  private void cannotTell(Signer signer, String code, String template) {
    long asOf = trust.asOf(signer);
    if (asOf == 0) {
      fail(
          Check.REVOCATION,
          Status.STATUS_UNKNOWN,
          "no-revocation-data",
          "No revocation data has been received from this issuer.");
    } else {
      fail(Check.REVOCATION, Status.STATUS_UNKNOWN, code, template, Moment.utc(asOf));
    }
  }

  private void warnAbout(TrustList list) {
    if (at.epochSecond() + CLOCK_TOLERANCE_SECONDS < list.issuedAt()) {
      verdict.warn(
          Message.of(
              "clock-behind",
              "The time of this check is before the trust list's, {}.",
              Moment.utc(list.issuedAt())));
    } else if (at.epochSecond() > list.nextUpdate()) {
      verdict.warn(
          Message.of(
              "list-stale", "The trust list of {} is out of date.", Moment.utc(list.issuedAt())));
    }
  }

  private void fail(Check check, Status status, String code, String template, String... arguments) {
    verdict.find(check, Finding.of(status, code, template, arguments));
  }
}
