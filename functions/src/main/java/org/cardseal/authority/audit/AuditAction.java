package org.cardseal.authority.audit;

/**
 * What an entry in the trail tells of. {@link Action} has those that all credential types share.
 */
public interface AuditAction {
  /** Its name in the trail, such as {@code card.issued}. It is stored, and so never changes. */
  String label();
}
