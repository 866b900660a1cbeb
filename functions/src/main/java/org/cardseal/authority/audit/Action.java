package org.cardseal.authority.audit;

/** The audited actions that belong to no one credential type. */
public enum Action implements AuditAction {
  ARTWORK_REMOVED("artwork.removed"),
  ARTWORK_STORED("artwork.stored"),
  AUTHORITY_CRL_LOADED("authority.crl-loaded"),
  AUTHORITY_IMPORTED("authority.imported"),
  AUTHORITY_REASSESSED("authority.reassessed"),
  AUTHORITY_REMOVED("authority.removed"),
  BACKUP_FINISHED("backup.finished"),
  BACKUP_KEYS_EXPORTED("backup.keys-exported"),
  BACKUP_STARTED("backup.started"),
  CARD_ENDED("card.ended"),
  CARD_ISSUED("card.issued"),
  CARD_REMOVED("card.removed"),
  CARD_RENEWED("card.renewed"),
  CARD_REPLACED("card.replaced"),
  CARD_REPRINTED("card.reprinted"),
  CARD_REVOKED("card.revoked"),
  CLOCK_SETTLED("clock.settled"),
  CONTACT_CHANGED("contact.changed"),
  DESIGN_CHANGED("design.changed"),
  HOLDER_ERASED("holder.erased"),
  HOLDER_EXPORTED("holder.exported"),
  IDENTITY_CHANGED("identity.changed"),
  KEY_ACTIVATED("key.activated"),
  KEY_ADOPTED("key.adopted"),
  KEY_CERTIFIED("key.certified"),
  KEY_CREATED("key.created"),
  KEY_EXTENDED("key.extended"),
  KEY_REASSESSED("key.reassessed"),
  KEY_RETIRED("key.retired"),
  KEY_SECRET_REFUSED("key.secret-refused"),
  KEY_WITHDRAWN("key.withdrawn"),
  NAME_CHANGED("name.changed"),
  PASSKEY_ADDED("passkey.added"),
  PASSKEY_REMOVED("passkey.removed"),
  PROVIDER_ADDED("provider.added"),
  PROVIDER_REMOVED("provider.removed"),
  PUBLISHER_ROTATED("publisher.rotated"),
  PUBLISHER_UNPINNED("publisher.unpinned"),
  REGISTER_CHANGED("register.changed"),
  RESTORE_SETTLED("restore.settled"),
  REVOCATIONS_RECOVERED("revocations.recovered"),
  SOURCE_ADDED("source.added"),
  SOURCE_REMOVED("source.removed"),
  STAFF_CHANGED("staff.changed"),
  STAFF_INVITED("staff.invited"),
  STAFF_JOINED("staff.joined"),
  STAFF_REMOVED("staff.removed"),
  STAFF_SIGNED_IN("staff.signed-in"),
  TOKEN_CREATED("token.created"),
  TOKEN_RECOVERED("token.recovered"),
  TOKEN_REVOKED("token.revoked"),
  TRUSTED_LIST_LOADED("trusted-list.loaded");

  private final String label;

  Action(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }
}
