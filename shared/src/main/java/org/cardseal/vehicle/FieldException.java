package org.cardseal.vehicle;

import java.util.List;

/** A value of a registration cannot be issued. */
public final class FieldException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;
  private final String problem;
  private final transient List<FieldException> all;

  FieldException(String code, String problem) {
    this(code, problem, List.of());
  }

  /** The first of several, which it carries. */
  FieldException(List<FieldException> all) {
    this(all.get(0).code, all.get(0).problem, all);
  }

  private FieldException(String code, String problem, List<FieldException> all) {
    super(code + ": " + problem);
    this.code = code;
    this.problem = problem;
    this.all = List.copyOf(all);
  }

  /** The field, as in {@link Field#code}. */
  public String code() {
    return code;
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
