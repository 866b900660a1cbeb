package org.cardseal.verify;

import static org.cardseal.verify.Outcome.NOT_RUN;
import static org.cardseal.verify.Outcome.PASSED;
import static org.cardseal.verify.Outcome.failed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.credential.Content;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Format;
import org.cardseal.credential.Message;
import org.cardseal.credential.SealCheck;
import org.cardseal.credential.Trace;
import org.cardseal.credential.UnsupportedVersionException;
import org.cardseal.credential.Verified;
import org.cardseal.crypto.Crypto;
import org.cardseal.time.Moment;
import org.cardseal.trust.SignedList;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * The steps of checking a code at one moment, in their order. The first three each end in a verdict
 * or pass on what they have established. The last three all run, and each returns its outcome.
 */
final class Examination {
  private static final Message DAMAGED_COPY =
      Message.of(
          "damaged-copy",
          "If the code was copied as text or as files, the copy may be at fault and not the card.");

  private final Formats formats;
  private final TrustStore trust;
  private final Crypto crypto;
  private final Moment at;

  Examination(Formats formats, TrustStore trust, Crypto crypto, Moment at) {
    this.formats = formats;
    this.trust = trust;
    this.crypto = crypto;
    this.at = at;
  }

  /** Step 1: the code is in a known format. */
  Verdict of(Bytes code) {
    Optional<Format> format = formats.recognising(code);
    return format.isPresent()
        ? checkSeal(format.get(), code)
        : refuse(null, Outcomes.ofFormat(failed(Reason.UNSUPPORTED)));
  }

  /** Step 2: it is well-formed, and a trusted signer sealed it. */
  private Verdict checkSeal(Format format, Bytes code) {
    TypeId type = format.type();
    SealCheck seal;
    try {
      seal = format.decode(code, Trace.NONE).verify(type, trust, crypto);
    } catch (MalformedException | UnsupportedVersionException e) {
      Outcome failure = formatFailure(e);
      boolean suspect = e instanceof MalformedException && format.mayBeDamagedCopy(code);
      return refuse(type, Outcomes.ofFormat(suspect ? failure.with(DAMAGED_COPY) : failure));
    }
    if (seal instanceof Verified verified) {
      return readContent(type, verified);
    }
    // Not STATUS_UNKNOWN, which tells a program that the seal is genuine.
    Reason unknown = trust.mayLackSigners() ? Reason.SIGNERS_INCOMPLETE : Reason.UNKNOWN_SIGNER;
    return refuse(
        type,
        seal == SealCheck.Failure.UNKNOWN_SIGNER
            ? Outcomes.withoutContent(PASSED, NOT_RUN, failed(unknown))
            : Outcomes.withoutContent(PASSED, failed(Reason.BAD_SIGNATURE), NOT_RUN));
  }

  /** Step 3: what was sealed is a credential. */
  private Verdict readContent(TypeId type, Verified verified) {
    try {
      return judge(type, verified.signer(), verified.content());
    } catch (MalformedException | UnsupportedVersionException e) {
      return refuse(type, Outcomes.withoutContent(formatFailure(e), PASSED, NOT_RUN));
    }
  }

  private Verdict judge(TypeId type, Signer signer, Content content) {
    Outcomes outcomes =
        new Outcomes(
            PASSED,
            PASSED,
            checkSigner(type, signer, content),
            checkValidity(content),
            checkRevocation(signer, content));
    List<Message> warnings = new ArrayList<>(content.warnings(at));
    warnings.addAll(outcomes.warnings());
    warnings.addAll(listWarnings());
    return Verdict.withContent(
        type, outcomes, signer.issuer(), trust.contact(signer), content.claims(), warnings);
  }

  /** Step 4: the signer may seal this credential, and its seals are accepted now. */
  private Outcome checkSigner(TypeId type, Signer signer, Content content) {
    if (!signer.permissions().maySeal(type) || !content.mayBeSealedBy(signer)) {
      return failed(Reason.WRONG_KEY_USAGE);
    } else if (at.isWellBefore(signer.notBefore())) {
      return failed(Reason.SIGNER_NOT_YET_VALID, Moment.utc(signer.notBefore()));
    } else if (at.epochSecond() > signer.acceptUntil()) {
      Finding expired = Reason.SIGNER_EXPIRED.finding(Moment.utc(signer.acceptUntil()));
      return content.outlivesSigner() ? PASSED.with(expired.reason()) : failed(expired);
    }
    return PASSED;
  }

  /** Step 5: the credential is within its own validity period. */
  private Outcome checkValidity(Content content) {
    Optional<Finding> finding = content.validityAt(at);
    return finding.isPresent() ? failed(finding.get()) : PASSED;
  }

  /** Step 6: fresh and complete data shows that the signer's authority has not revoked it. */
  private Outcome checkRevocation(Signer signer, Content content) {
    return switch (trust.standing(signer, content.revocationEntries(), at.epochSecond())) {
      case NOT_CHECKED -> Outcome.WAIVED;
      case NOT_REVOKED -> PASSED;
      case REVOKED -> failed(Reason.REVOKED);
      case STALE -> cannotTell(signer, Reason.STALE);
      case INCOMPLETE -> cannotTell(signer, Reason.INCOMPLETE);
    };
  }

  private Outcome cannotTell(Signer signer, Reason reason) {
    long asOf = trust.asOf(signer);
    return asOf == 0 ? failed(Reason.NO_REVOCATION_DATA) : failed(reason, Moment.utc(asOf));
  }

  private static Outcome formatFailure(RuntimeException cause) {
    return cause instanceof MalformedException malformed
        ? failed(Reason.MALFORMED, malformed.rule())
        : failed(Reason.UNSUPPORTED_VERSION);
  }

  private Verdict refuse(@Nullable TypeId type, Outcomes outcomes) {
    List<Message> warnings = outcomes.warnings();
    warnings.addAll(listWarnings());
    return Verdict.withoutContent(type, outcomes, warnings);
  }

  /** Every verdict warns if the time of the check is outside the trust list's period. */
  private List<Message> listWarnings() {
    SignedList list = trust.list().orElse(null);
    if (list != null && at.isWellBefore(list.issuedAt())) {
      return List.of(
          Message.of(
              "clock-behind",
              "The time of this check is before the trust list's, {}.",
              Moment.utc(list.issuedAt())));
    } else if (list != null && at.epochSecond() > list.nextUpdate()) {
      return List.of(
          Message.of(
              "list-stale", "The trust list of {} is out of date.", Moment.utc(list.issuedAt())));
    }
    return List.of();
  }
}
