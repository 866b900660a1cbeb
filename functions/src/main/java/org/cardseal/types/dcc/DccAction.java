package org.cardseal.types.dcc;

import org.cardseal.authority.audit.AuditAction;

/** The audited actions of the gateway, its client, and the value sets. */
public enum DccAction implements AuditAction {
  GATEWAY_CERTIFICATE_REMOVED("gateway.certificate-removed"),
  GATEWAY_ENROLLED("gateway.enrolled"),
  GATEWAY_REMOVED("gateway.removed"),
  GATEWAY_ROLES_SET("gateway.roles-set"),
  GATEWAY_LINK_BATCH_DELETED("gateway-link.batch-deleted"),
  GATEWAY_LINK_JOINED("gateway-link.joined"),
  GATEWAY_LINK_KEYS_CREATED("gateway-link.keys-created"),
  GATEWAY_LINK_LEFT("gateway-link.left"),
  VALUE_SET_LOADED("value-set.loaded");

  private final String label;

  DccAction(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }
}
