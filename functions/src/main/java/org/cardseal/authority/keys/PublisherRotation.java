package org.cardseal.authority.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditAction;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.Anchors;
import org.jspecify.annotations.Nullable;

/** Rotates the key that signs the trust list, and keeps the site's {@code anchor.pem} in step. */
public final class PublisherRotation {
  private final Keyring keyring;
  private final Keys keyStore;
  private final ObjectStore site;
  private final Records records;
  private final AuditTrail audit;

  public PublisherRotation(Keys keyStore, ObjectStore site, Records records, AuditTrail audit) {
    this.keyStore = keyStore;
    this.site = site;
    this.records = records;
    this.audit = audit;
    this.keyring = new Keyring(records);
  }

  PublisherKeys current() {
    return keyring.publisher();
  }

  /** The caller names the outgoing key, so that a repeated request rotates once. */
  PublisherKeys rotate(Caller caller, String named) {
    Item item = keyring.publisherItem();
    PublisherKeys old = item.as(PublisherKeys.class);
    if (old.pinned().size() > 1 && PublisherKeys.fingerprint(old.pinned().get(1)).equals(named)) {
      return pin(old);
    } else if (!PublisherKeys.fingerprint(old.current()).equals(named)) {
      throw Refusal.conflict(
              "not-current-publisher-key",
              "this is not the fingerprint of the key that publishes now.")
          .about("current");
    }
    NewKey made = NewKey.obtain(keyStore, records, Keys.Purpose.PUBLISH, Keys.Kind.P256);
    Bytes successor = keyStore.publicKey(made.id());
    // The old key publishes until the new one is seen to sign, so that no revocation has to wait.
    keyStore.sealer(made.id(), Algorithm.ECDSA).sign(Bytes.utf8("Cardseal: a trial signature"));
    Bytes handover = Anchors.handover(keyStore.sealer(old.keyId(), Algorithm.ECDSA), successor);
    PublisherKeys next = old.succeededBy(made.id(), successor, handover);
    return store(caller, Action.PUBLISHER_ROTATED, item, next, made.take());
  }

  /**
   * Has {@code keyId} publish after a move to this key store. It is safe to repeat.
   *
   * @param earlier the store that has the outgoing key. Without it, every verifier needs a new
   *     anchor.
   */
  public void moveTo(String keyId, @Nullable Keys earlier) {
    Item item = keyring.publisherItem();
    PublisherKeys old = item.as(PublisherKeys.class);
    if (!old.keyId().equals(keyId)) {
      Bytes successor = keyStore.publicKey(keyId);
      Bytes handover =
          earlier == null
              ? null
              : Anchors.handover(earlier.sealer(old.keyId(), Algorithm.ECDSA), successor);
      store(
          AuditTrail.SYSTEM,
          Action.PUBLISHER_ROTATED,
          item,
          old.succeededBy(keyId, successor, handover));
    }
  }

  /** The handovers stay, as they are what leads a device with an old anchor to the present key. */
  PublisherKeys unpin(Caller caller) {
    Item item = keyring.publisherItem();
    PublisherKeys keys = item.as(PublisherKeys.class);
    PublisherKeys alone =
        new PublisherKeys(keys.keyId(), List.of(keys.current()), keys.handovers());
    return alone.equals(keys) ? pin(keys) : store(caller, Action.PUBLISHER_UNPINNED, item, alone);
  }

  private PublisherKeys store(
      Caller caller, AuditAction action, Item current, PublisherKeys next, Write... alongside) {
    List<Write> writes = new ArrayList<>(List.of(alongside));
    writes.add(new Write.Replace(current, Item.of(current.key(), next)));
    writes.add(
        audit.entry(caller, action, Map.of("current", PublisherKeys.fingerprint(next.current()))));
    if (!records.commit(writes)) {
      throw new UnavailableException(
          "changing the publisher's keys while another request did", null);
    }
    return pin(next);
  }

  private PublisherKeys pin(PublisherKeys keys) {
    site.put(PublisherKeys.ANCHOR_FILE, Bytes.utf8(keys.anchorPem()));
    return keys;
  }
}
