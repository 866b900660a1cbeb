package org.cardseal.verify;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.TypeId;
import org.cardseal.verify.Check.Result;
import org.jspecify.annotations.Nullable;

/** The outcome of checking one code. It never holds the revocation identifier. */
public final class Verdict {
  private final Finding finding;
  private final @Nullable TypeId type;
  private final Outcomes outcomes;
  private final @Nullable Issuer issuer;
  private final @Nullable IssuerContact contact;
  private final Map<String, Object> claims;
  private final List<Message> warnings;

  private Verdict(
      @Nullable TypeId type,
      Outcomes outcomes,
      @Nullable Issuer issuer,
      @Nullable IssuerContact contact,
      Map<String, Object> claims,
      List<Message> warnings) {
    this.finding = outcomes.conclusion();
    this.type = type;
    this.outcomes = outcomes;
    this.issuer = issuer;
    this.contact = contact;
    this.claims = Collections.unmodifiableMap(claims);
    this.warnings = List.copyOf(warnings);
  }

  /** The verdict on a code whose content was not read. It shows nothing of the code. */
  static Verdict withoutContent(@Nullable TypeId type, Outcomes outcomes, List<Message> warnings) {
    return new Verdict(type, outcomes, null, null, new LinkedHashMap<>(), warnings);
  }

  /** The verdict on a credential whose signature has passed. */
  static Verdict withContent(
      TypeId type,
      Outcomes outcomes,
      Issuer issuer,
      @Nullable IssuerContact contact,
      Map<String, Object> claims,
      List<Message> warnings) {
    return new Verdict(type, outcomes, issuer, contact, claims, warnings);
  }

  /** The verdict on a picture in which no code was found. */
  public static Verdict unreadable() {
    return unreadable(Reason.UNREADABLE.finding().reason());
  }

  /** The verdict on input from which no code could be taken, for {@code reason}. */
  public static Verdict unreadable(Message reason) {
    Outcome format = Outcome.failed(new Finding(Status.UNREADABLE, reason));
    return withoutContent(null, Outcomes.ofFormat(format), List.of());
  }

  public Status status() {
    return finding.status();
  }

  public Message reason() {
    return finding.reason();
  }

  /** The type that the code claims to be, by its name in the API. */
  public Optional<String> type() {
    return type == null ? Optional.empty() : Optional.of(type.name());
  }

  public Result result(Check check) {
    return outcomes.of(check).result();
  }

  /** Who sealed it. Empty unless the signature passed. */
  public Optional<Issuer> issuer() {
    return Optional.ofNullable(issuer);
  }

  /** How to reach the issuer. Empty unless the signature passed and the trust data gives it. */
  public Optional<IssuerContact> contact() {
    return Optional.ofNullable(contact);
  }

  /** The sealed fields, in order. Empty unless the signature passed. */
  public Map<String, Object> claims() {
    return claims;
  }

  public List<Message> warnings() {
    return warnings;
  }

  /** One line of JSON. */
  public String toJson() {
    return VerdictJson.write(this, null);
  }

  /** As {@link #toJson()}, led by a {@code file} member: the form that the command prints. */
  public String toJson(String file) {
    return VerdictJson.write(this, file);
  }

  /** Leaves out the claims, so that names cannot reach a log. */
  @Override
  public String toString() {
    return status().name() + ": " + reason().text();
  }
}
