package org.cardseal.platform.download;

import java.io.IOException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Explained;
import org.jspecify.annotations.Nullable;

/** A download's failure whose reason is in our words, and so quotes nothing of the server's. */
public final class DownloadException extends IOException implements Explained {
  private static final long serialVersionUID = 1L;

  private final transient Coded reason;

  public DownloadException(Coded reason) {
    this(reason, null);
  }

  public DownloadException(Coded reason, @Nullable Exception cause) {
    super(reason.detail(), cause);
    this.reason = reason;
  }

  @Override
  public Coded reason() {
    return reason;
  }
}
