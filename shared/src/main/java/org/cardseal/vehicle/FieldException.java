package org.cardseal.vehicle;

import java.util.List;

/** A value of a registration cannot be issued. */
public final class FieldException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The sort of rule that a value breaks, for whoever words the problem in another language. */
  public enum Rule {
    /** The field must have a value. */
    REQUIRED,
    /** The field or its value does not go with the part and the edition. */
    EDITION,
    /** The value is too long. */
    LENGTH,
    /** A spreadsheet has turned the value into scientific notation. */
    SHORTENED,
    /** The value is not a date. */
    DATE,
    /** The value is none of the three codes of ownership. */
    OWNERSHIP,
    /** The value is not a number of the field's form. */
    NUMBER,
    /** The character set lacks one of the value's letters. */
    CHARACTER_SET
  }

  private final String code;
  private final Rule rule;
  private final String problem;
  private final int letter;
  private final transient List<FieldException> all;

  FieldException(String code, Rule rule, String problem) {
    this(code, rule, problem, 0, List.of());
  }

  /** The character set lacks this {@code letter}. */
  FieldException(String code, int letter, String problem) {
    this(code, Rule.CHARACTER_SET, problem, letter, List.of());
  }

  /** The first of several, which it carries. */
  FieldException(List<FieldException> all) {
    this(all.get(0).code, all.get(0).rule, all.get(0).problem, all.get(0).letter, all);
  }

  private FieldException(
      String code, Rule rule, String problem, int letter, List<FieldException> all) {
    super(code + ": " + problem);
    this.code = code;
    this.rule = rule;
    this.problem = problem;
    this.letter = letter;
    this.all = List.copyOf(all);
  }

  /** The field, as in {@link Field#code}. */
  public String code() {
    return code;
  }

  /** What sort of rule is broken. */
  public Rule rule() {
    return rule;
  }

  /** The code point that breaks {@link Rule#CHARACTER_SET}, or 0 under any other rule. */
  public int letter() {
    return letter;
  }

  /** What is wrong and what to do, without the field's code or a full stop. */
  public String problem() {
    return problem;
  }

  /** Every value of the registration that cannot be issued, starting with this one. */
  public List<FieldException> all() {
    return all.isEmpty() ? List.of(this) : all;
  }
}
