package org.cardseal.platform.input;

import org.jspecify.annotations.Nullable;

/** Makes the causes and the arguments of {@link Coded} sentences. */
public final class Reasons {
  /** As long as another authority's name may be. */
  private static final int MAX_NAME = 200;

  private Reasons() {}

  /** Why some input or a download was of no use. The English is the failure's own message. */
  public static Coded of(Exception failure) {
    return failure instanceof Explained explained
        ? explained.reason()
        : unusable(String.valueOf(failure.getMessage()));
  }

  /** A fault of a format, of which a clerk needs to know only that there is one. */
  public static Coded unusable(String english) {
    return Coded.of("unusable-data", "it cannot be read").saying(english);
  }

  /** What is of use only to whoever runs the server, and is left out of translations. */
  public static Coded technical(String english) {
    return Coded.of("technical-detail", "see the log").saying(english);
  }

  /** A reason that an earlier release stored in English alone. */
  public static Coded earlier(String english) {
    return Coded.of("earlier-reason", "it was not recorded").saying(english);
  }

  /** A record's reason, if it has one, whichever release stored it. */
  public static @Nullable Coded stored(@Nullable Coded coded, @Nullable String english) {
    return coded != null || english == null ? coded : earlier(english);
  }

  /** The English of a reason, if there is one. */
  public static @Nullable String english(@Nullable Coded reason) {
    return reason == null ? null : reason.detail();
  }

  /**
   * Somebody's name as an argument. The English has its start, in quotes, and programs all of it.
   */
  public static Refusal.Worded name(String name) {
    String shown = name.length() > MAX_NAME ? name.substring(0, MAX_NAME) + "…" : name;
    return new Refusal.Worded(shown.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"), Refusal.quote(name));
  }

  /** An argument that only translations use. Its {@code {}} ends the template. */
  public static Refusal.Worded unsaid(String value) {
    return new Refusal.Worded(value, "");
  }
}
