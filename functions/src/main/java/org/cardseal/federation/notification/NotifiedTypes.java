package org.cardseal.federation.notification;

import java.util.List;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/**
 * The types whose seals authorities notify to each other.
 *
 * @param scope that of our own keys for them
 * @param title what the notification's page says that the authority issues
 */
public record NotifiedTypes(List<TypeId> types, ScopeId scope, String title) {
  public NotifiedTypes {
    types = List.copyOf(types);
  }
}
