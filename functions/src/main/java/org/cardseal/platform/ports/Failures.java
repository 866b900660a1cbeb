package org.cardseal.platform.ports;

import java.util.Arrays;
import java.util.logging.Logger;

/** Logs failures without their messages, which may quote a name, a token or an identifier. */
public final class Failures {
  private static final Logger LOG = Logger.getLogger("org.cardseal");
  private static final int MAX_CAUSES = 5;
  private static final int MAX_FRAMES = 8;

  private Failures() {}

  /** Logs that {@code task}, which must hold no user's text, failed. */
  public static void log(String task, Throwable failure) {
    StringBuilder text = new StringBuilder(task).append(" failed");
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      text.append("\n  ").append(cause.getClass().getName());
      if (cause instanceof UnavailableException) {
        text.append(": ").append(cause.getMessage());
      }
      Arrays.stream(cause.getStackTrace())
          .limit(MAX_FRAMES)
          .forEach(frame -> text.append("\n    at ").append(frame));
    }
    LOG.severe(text.toString());
  }
}
