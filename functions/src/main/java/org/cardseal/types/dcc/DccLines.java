package org.cardseal.types.dcc;

import java.util.List;
import java.util.Map;
import org.cardseal.dcc.Summary;
import org.cardseal.types.ClaimLines;

/** A COVID certificate's claims as text, under the labels that its printed sheet has. */
public final class DccLines implements ClaimLines {
  @Override
  public List<String> of(Map<String, Object> claims) {
    return Summary.of(claims).stream().map(line -> line.label() + ": " + line.value()).toList();
  }
}
