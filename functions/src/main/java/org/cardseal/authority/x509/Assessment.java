package org.cardseal.authority.x509;

import java.util.List;

/**
 * What the checks found of a seal's certificate.
 *
 * @param revocation the worst finding along the chain
 * @param notes sentences for the operator, such as why it is not qualified
 */
public record Assessment(
    X509 certificate, boolean qualified, Revocation revocation, List<String> notes) {
  public Assessment {
    notes = List.copyOf(notes);
  }
}
