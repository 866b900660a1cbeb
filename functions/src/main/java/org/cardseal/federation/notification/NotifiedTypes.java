package org.cardseal.federation.notification;

import java.util.List;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/**
 * The types whose seals authorities notify to each other, and the scope of our own keys for them.
 */
public record NotifiedTypes(List<TypeId> types, ScopeId scope) {
  public NotifiedTypes {
    types = List.copyOf(types);
  }
}
