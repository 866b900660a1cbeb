package org.cardseal.backup;

import java.util.List;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.platform.ports.ForwardingRecords;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;

/**
 * Holds back the identity that a journal's replay would store, as a stack that has one counts as
 * restored and takes no second attempt.
 */
final class IdentityLast extends ForwardingRecords {
  private Item identity;

  IdentityLast(Records records, Item backedUp) {
    super(records);
    identity = backedUp;
  }

  /** The journal's latest, or else the backup's. */
  Item identity() {
    return identity;
  }

  @Override
  public boolean commit(List<Write> writes) {
    if (!super.commit(writes.stream().filter(write -> !isOfIdentity(write)).toList())) {
      return false;
    }
    for (Write write : writes) {
      if (isOfIdentity(write) && write instanceof Write.Storing storing) {
        identity = storing.item();
      }
    }
    return true;
  }

  private static boolean isOfIdentity(Write write) {
    return write.key().equals(Keyring.IDENTITY);
  }
}
