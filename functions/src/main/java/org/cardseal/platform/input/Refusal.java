package org.cardseal.platform.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.credential.Message;
import org.cardseal.text.Characters;
import org.jspecify.annotations.Nullable;

/**
 * A request that breaks a rule, with a sentence that a clerk can act on. Each factory takes a code,
 * an English template and its arguments, as {@link Coded#of} does.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Enough of a user's text to recognise it by. */
  private static final int MAX_QUOTED = 40;

  /** What sort of rule is broken. */
  public enum Kind {
    /** The request is wrong in itself. */
    INVALID,
    /** The caller is not known. */
    UNAUTHENTICATED,
    /** The caller lacks a role. */
    FORBIDDEN,
    /** What the request names does not exist. */
    NOT_FOUND,
    /** The request does not fit what is stored. */
    CONFLICT,
    /** What the request names is no longer available. */
    GONE,
    /** The request is past a limit of size. */
    TOO_LARGE,
    /** The request is sound, and nothing of it was done. It is to be sent again. */
    BUSY
  }

  /** An argument that a program gets as {@code value}, and that the sentence puts in words. */
  public record Worded(String value, String words) {}

  private final Kind kind;
  private final @Nullable String field;
  private final transient Message complaint;
  private final transient @Nullable Coded cause;
  private final transient List<Refusal> others;

  private Refusal(
      Kind kind,
      @Nullable String field,
      Message complaint,
      @Nullable Coded cause,
      List<Refusal> others) {
    super(field == null ? complaint.text() : field + ": " + complaint.text(), null, false, false);
    this.kind = kind;
    this.field = field;
    this.complaint = complaint;
    this.cause = cause;
    this.others = List.copyOf(others);
  }

  /** See {@link Kind#INVALID}. */
  public static Refusal invalid(String code, String template, Object... arguments) {
    return of(Kind.INVALID, code, template, arguments);
  }

  /** See {@link Kind#UNAUTHENTICATED}. */
  public static Refusal unauthenticated(String code, String template, Object... arguments) {
    return of(Kind.UNAUTHENTICATED, code, template, arguments);
  }

  /** See {@link Kind#FORBIDDEN}. */
  public static Refusal forbidden(String code, String template, Object... arguments) {
    return of(Kind.FORBIDDEN, code, template, arguments);
  }

  /** See {@link Kind#NOT_FOUND}. */
  public static Refusal notFound(String code, String template, Object... arguments) {
    return of(Kind.NOT_FOUND, code, template, arguments);
  }

  /** See {@link Kind#CONFLICT}. */
  public static Refusal conflict(String code, String template, Object... arguments) {
    return of(Kind.CONFLICT, code, template, arguments);
  }

  /** See {@link Kind#GONE}. */
  public static Refusal gone(String code, String template, Object... arguments) {
    return of(Kind.GONE, code, template, arguments);
  }

  /** See {@link Kind#TOO_LARGE}. */
  public static Refusal tooLarge(String code, String template, Object... arguments) {
    return of(Kind.TOO_LARGE, code, template, arguments);
  }

  /** See {@link Kind#BUSY}. */
  public static Refusal busy() {
    return new Refusal(
        Kind.BUSY,
        null,
        Message.of("busy", "The server is busy with other work. Try again in a moment."),
        null,
        List.of());
  }

  /** This refusal, about one field. Its detail reads "expires: 2030-02-31 is not a date." */
  public Refusal about(String name) {
    return new Refusal(kind, name, complaint, cause, others);
  }

  /** This refusal, with a clause of the law in brackets before its full stop. */
  public Refusal citing(String clause) {
    return saying(complaint.text().replaceFirst("\\.$", "") + " (" + clause + ").");
  }

  /** This refusal, with a further sentence after its own. */
  public Refusal adding(String sentence) {
    return saying(complaint.text() + " " + sentence);
  }

  /** As {@link #adding(String)}, with a sentence that a translation gives too. */
  public Refusal adding(Coded further) {
    return adding(further.detail()).because(cause == null ? further : cause.adding(further));
  }

  /** This refusal, with the same English, and a cause that says the same to a translation. */
  public Refusal because(Coded reason) {
    return new Refusal(kind, field, complaint, reason, others);
  }

  /** Every fault of the request, each by itself. The first is the one that this refusal states. */
  public List<Refusal> all() {
    return Stream.concat(Stream.of(with(List.of())), others.stream()).toList();
  }

  /** This refusal, with the request's other faults. */
  Refusal with(List<Refusal> otherFaults) {
    return new Refusal(kind, field, complaint, cause, otherFaults);
  }

  /** A user's text, made short and printable, to be an argument. */
  public static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return '"' + shown.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + '"';
  }

  /** A character's number in Unicode, such as U+00AD, to be an argument. */
  public static String codePoint(int character) {
    return Characters.number(character);
  }

  /** As {@link #codePoint}, but the sentence also shows or names the character. */
  public static Worded character(int character) {
    return new Worded(codePoint(character), Characters.describe(character));
  }

  public Kind kind() {
    return kind;
  }

  public Optional<String> field() {
    return Optional.ofNullable(field);
  }

  public String code() {
    return complaint.code();
  }

  public List<String> arguments() {
    return complaint.arguments();
  }

  /** The whole sentence, in English. */
  public String detail() {
    return String.valueOf(getMessage());
  }

  /** What it says, without its other faults. */
  public Coded coded() {
    return new Coded(detail(), field, code(), arguments(), cause);
  }

  private Refusal saying(String text) {
    return new Refusal(kind, field, new Message(code(), text, arguments()), cause, others);
  }

  private static Refusal of(Kind kind, String code, String template, Object... arguments) {
    Coded said = Coded.of(code, template, arguments);
    return new Refusal(
        kind, null, new Message(code, said.detail(), said.arguments()), said.cause(), List.of());
  }
}
