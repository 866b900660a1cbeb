package org.cardseal.federation.notification;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.Directory;
import org.cardseal.publishing.list.SiteAddress;
import org.cardseal.trust.IssuerContact;

/** This authority's notification: its stored contact details, and its listed seals. */
public final class OwnNotification {
  private static final Key CONTACT = new Key(Directory.NOTIFICATION, "contact");

  private final Records records;
  private final AuditTrail audit;
  private final SiteAddress address;
  private final NotifiedTypes notified;

  public OwnNotification(
      Records records, AuditTrail audit, SiteAddress address, NotifiedTypes notified) {
    this.records = records;
    this.audit = audit;
    this.address = address;
    this.notified = notified;
  }

  void setContact(Caller caller, Contact contact) {
    Write entry = audit.entry(caller, Action.CONTACT_CHANGED, Map.of());
    Item item = Item.of(CONTACT, contact);
    Contention.repeat(
        "storing the contact",
        () ->
            records.get(CONTACT).equals(Optional.of(item))
                || records.commit(new Write.Put(item), entry));
  }

  public Optional<Contact> contact() {
    return records.get(CONTACT).map(item -> item.as(Contact.class));
  }

  /** What the index gives of our contact. */
  public static Optional<IssuerContact> publishedContact(Records records) {
    return records.get(CONTACT).map(item -> item.as(Contact.class).published());
  }

  /** A notification as a page of HTML. */
  String page(Notification notification) {
    return NotificationPage.of(notification, notified.title());
  }

  Notification get() {
    Contact contact =
        contact()
            .orElseThrow(
                () ->
                    Refusal.conflict(
                        "contact-missing",
                        "A notification needs an e-mail address and a telephone number. Give them with \"cardseal notification contact\"."));
    Keyring keyring = new Keyring(records);
    List<NotifiedSeal> seals =
        keyring.seals().stream()
            .filter(key -> key.listed() && key.scope().equals(notified.scope()))
            .sorted(Comparator.comparing(key -> key.certificate().notBefore()))
            .map(key -> NotifiedSeal.of(key.chain(), key.types()).until(key.acceptedUntil()))
            .toList();
    if (seals.isEmpty()) {
      throw Refusal.conflict(
          "no-certified-key", "A notification needs a key for cards that has a certificate.");
    }
    return new Notification(keyring.authority(), contact, address.of(OwnList.PATH), seals);
  }
}
