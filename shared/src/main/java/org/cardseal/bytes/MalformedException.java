package org.cardseal.bytes;

/** Input breaks a rule of its format. The message names the rule, and quotes no personal data. */
public class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MalformedException(String rule) {
    super(rule);
  }

  public MalformedException(String rule, Throwable cause) {
    super(rule, cause);
  }

  /** The rule that was broken, in lower case and without a full stop. */
  public String rule() {
    return String.valueOf(getMessage());
  }
}
