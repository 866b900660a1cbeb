package org.cardseal.dcc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.credential.Content;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Crypto;
import org.cardseal.time.Day;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;

/** A certificate with a verified signature, as the verifier judges and shows it. */
final class DccContent implements Content {
  private final SealedDcc sealed;
  private final Vocabulary vocabulary;
  private final Crypto crypto;
  private final Cwt token;
  private final Map<String, Object> certificate;
  private final Entry entry;

  DccContent(SealedDcc sealed, Vocabulary vocabulary, Crypto crypto) {
    this.sealed = sealed;
    this.vocabulary = vocabulary;
    this.crypto = crypto;
    token = sealed.token();
    certificate = Lenient.json(token.certificate());
    List<Entry> entries = Entry.allOf(certificate);
    // Annex V 3.3. With several, verifiers would differ on which one they judge.
    if (entries.size() != 1) {
      throw new MalformedException(
          "a certificate must hold exactly one vaccination, test or recovery");
    }
    entry = entries.get(0);
  }

  /** The members of Annex V as they were signed, then the token's claims and the codes' names. */
  @Override
  public Map<String, Object> claims() {
    Map<String, Object> claims = new LinkedHashMap<>();
    for (String member : List.of("ver", "nam", "dob", "v", "t", "r")) {
      Object value = certificate.get(member);
      if (value != null) {
        boolean bareEntry = member.length() == 1 && value instanceof Map;
        claims.put(member, bareEntry ? List.of(value) : value);
      }
    }
    if (!token.country().isEmpty()) {
      claims.put("issuingCountry", token.country());
    }
    if (token.issuedAt() != Cwt.UNDATED) {
      claims.put("issuedAt", Moment.utc(token.issuedAt()));
    }
    claims.put("expiresAt", Moment.utc(token.expiresAt()));
    claims.put("codeNames", codeNames());
    return claims;
  }

  private Map<String, Object> codeNames() {
    Map<String, Object> names = new LinkedHashMap<>();
    for (CodeSystem system : CodeSystem.values()) {
      if (system.isUsedIn(entry.group())) {
        String code = entry.text(system.field());
        String name = vocabulary.name(system, code);
        if (name != null) {
          names.put(code, name);
        }
      }
    }
    return names;
  }

  /**
   * Both bounds are inside the period (Annex I 3.2.5 and 3.2.6), and a slow clock is allowed for.
   */
  @Override
  public Optional<Finding> validityAt(Moment at) {
    long now = at.epochSecond();
    if (now > token.expiresAt()) {
      String end = Moment.utc(token.expiresAt());
      return Optional.of(
          Finding.of(Status.EXPIRED, "dcc-expired", "The certificate expired at {}.", end));
    }
    if (at.isWellBefore(token.issuedAt())) {
      return Optional.of(
          Finding.of(
              Status.NOT_YET_VALID,
              "dcc-not-yet-valid",
              "The certificate is not valid before {}.",
              Moment.utc(token.issuedAt())));
    }
    return entry.group() == Group.TEST && entry.text("tt").equals(CodeSystem.ANTIGEN_TEST)
        ? vocabulary.checkDevice(entry.text("ma"), now)
        : Optional.empty();
  }

  /**
   * Member states hash the identifier with either the token's country or the entry's, so both are
   * looked up.
   */
  @Override
  public List<Bytes> revocationEntries() {
    List<Bytes> hashes = new ArrayList<>();
    hashes.add(sealed.signatureHash(crypto));
    String identifier = entry.text("ci");
    if (!identifier.isEmpty()) {
      hashes.add(RevocationHashes.ofIdentifier("", identifier, crypto));
      hashes.add(RevocationHashes.ofIdentifier(token.country(), identifier, crypto));
      if (!entry.text("co").equals(token.country())) {
        hashes.add(RevocationHashes.ofIdentifier(entry.text("co"), identifier, crypto));
      }
    }
    return hashes;
  }

  /** Annex IV 5.3. */
  @Override
  public boolean mayBeSealedBy(Signer signer) {
    return entry.group().isAllowedBy(signer.keyPurposes());
  }

  @Override
  public List<Message> warnings(Moment at) {
    List<Message> warnings = new ArrayList<>();
    List<String> departures = Departures.of(token, certificate, entry);
    if (!departures.isEmpty()) {
      warnings.add(
          Message.of(
              "dcc-schema",
              "The issuer did not fill in these fields as the rules ask: {}.",
              String.join(", ", departures)));
    }
    if (entry.group() == Group.TEST && entry.text("tr").equals(CodeSystem.DETECTED)) {
      warnings.add(Message.of("dcc-detected", "The test was positive: the virus was detected."));
    } else if (entry.group() == Group.RECOVERY) {
      outsideRecoveryPeriod(entry, at.day()).ifPresent(warnings::add);
    }
    return warnings;
  }

  /**
   * This is only a warning, because member states judge expiry by the token, and acceptance by
   * their own rules.
   */
  private static Optional<Message> outsideRecoveryPeriod(Entry recovery, Day today) {
    Day first = recovery.day("df");
    Day last = recovery.day("du");
    if (first == null
        || last == null
        || (today.compareTo(first) >= 0 && today.compareTo(last) <= 0)) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
            "dcc-recovery-period",
            "This recovery counts only from {} to {}.",
            first.toString(),
            last.toString()));
  }
}
