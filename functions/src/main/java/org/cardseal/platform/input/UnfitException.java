package org.cardseal.platform.input;

import org.cardseal.bytes.MalformedException;

/**
 * Input breaks a rule in a way that a clerk can do something about. A fault deep in a format, for
 * which the only remedy is another file, is a plain {@link MalformedException}.
 */
public final class UnfitException extends MalformedException implements Explained {
  private static final long serialVersionUID = 1L;

  private final transient Coded reason;

  public UnfitException(Coded reason) {
    super(reason.detail());
    this.reason = reason;
  }

  public UnfitException(Coded reason, Throwable cause) {
    super(reason.detail(), cause);
    this.reason = reason;
  }

  @Override
  public Coded reason() {
    return reason;
  }
}
