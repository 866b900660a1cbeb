package org.cardseal.authority.x509;

import com.fasterxml.jackson.databind.node.ObjectNode;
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

  /** Its form in the API. */
  public ObjectNode toJson() {
    ObjectNode json =
        certificate.toJson().put("qualified", qualified).put("revocation", revocation.label());
    notes.forEach(json.putArray("notes")::add);
    return json;
  }
}
