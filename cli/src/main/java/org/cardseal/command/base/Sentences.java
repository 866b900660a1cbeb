package org.cardseal.command.base;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.cardseal.platform.ports.UnavailableException;

/** Puts failures into words for the user. */
public final class Sentences {
  private Sentences() {}

  /** A failure as a sentence. */
  public static String explain(Throwable failure) {
    String text;
    if (failure instanceof NoSuchFileException missing) {
      text = missing.getFile() + " does not exist";
    } else if (failure instanceof AccessDeniedException denied) {
      text = "permission is denied for " + denied.getFile();
    } else if (failure instanceof UncheckedIOException wrapped) {
      return explain(requireNonNull(wrapped.getCause()));
    } else if (failure instanceof UnavailableException) {
      text = "failed at " + failure.getMessage();
    } else {
      text = Objects.toString(failure.getMessage(), failure.toString());
    }
    return text.endsWith(".") ? text : text + ".";
  }
}
