package org.cardseal.issuing.registry;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.platform.input.Coded;
import org.cardseal.trust.TypeId;

/** Finds what of a card could not be printed. One serves a single request. */
public interface Proofreader {
  /**
   * What a clerk should know before printing.
   *
   * @param printable false if the card would be left out of a PDF
   * @param warnings each with its field, if it is about one
   */
  record Findings(boolean printable, List<Coded> warnings) {
    public static final Findings NONE = new Findings(true, List.of());

    Findings adding(List<Coded> more) {
      return new Findings(printable, Stream.concat(warnings.stream(), more.stream()).toList());
    }
  }

  /** Makes a proofreader for each request. */
  interface Source {
    /** One that tries the whole card, for a check before sealing. */
    Proofreader thorough();

    /** One that tries only the card's own values, and so reads less. */
    Proofreader quick();
  }

  /**
   * Refuses nothing: a card that cannot be printed here can still be sealed, and printed elsewhere.
   */
  Findings read(TypeId type, PrintData data);
}
