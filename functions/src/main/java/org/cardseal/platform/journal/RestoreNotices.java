package org.cardseal.platform.journal;

import java.util.List;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;

/** What a restore could not bring back. Each notice is a warning until an admin settles it. */
public final class RestoreNotices {
  public static final String PARTITION = "restore-notices";

  private enum Kind {
    JOURNAL_MISSING,
    PUBLISHER_KEY_LOST,
    ACTION_LOST,
    JOURNAL_BESIDE_DATA,
    MOVED_AWAY
  }

  private record Notice(Kind kind, String subject) {
    Coded sentence() {
      Coded trouble =
          switch (kind) {
            case JOURNAL_MISSING ->
                Coded.of(
                    "restore-journal-missing",
                    "The data may be an older copy, and no journal covers the time since. Cards revoked in that"
                        + " time may be VALID again, cards issued in it are not in the registry, and withdrawn"
                        + " keys, revoked tokens, removed staff and their earlier roles and passkeys may be back in"
                        + " force. Take revocations back from a published"
                        + " copy with \"cardseal recover\", revoke an unregistered card with \"cardseal revoke"
                        + " --code\", and check the keys, tokens and staff.");
            case PUBLISHER_KEY_LOST ->
                Coded.of(
                    "restore-publisher-key-lost",
                    "The publisher's key was changed after the restored copy was made, and the new key is not"
                        + " in it, so the earlier key signs again. Verifiers that pin only the new key need"
                        + " anchor.pem again.");
            case ACTION_LOST ->
                Coded.of(
                    "restore-action-lost",
                    "The restored copy lacks the effect of {}, which the audit trail shows. Do it again.",
                    subject);
            case MOVED_AWAY ->
                Coded.of(
                    "restore-moved-away",
                    "This authority has moved to AWS, and this copy lacks all that was issued and revoked there. Do not serve it: restore a backup of the stack instead. If the move was only a trial, nothing is missing.");
            case JOURNAL_BESIDE_DATA ->
                Coded.of(
                    "restore-journal-beside-data",
                    "The journal is inside the data folder, so an older copy of the folder would bring revoked"
                        + " cards back. Set CARDSEAL_JOURNAL to a folder elsewhere, and start the server again.");
          };
      return trouble.saying(trouble.detail() + SETTLE);
    }
  }

  private static final String SETTLE = " Then have an admin run \"cardseal settle restore\".";

  private RestoreNotices() {}

  /** The records may be an older copy, and the journal cannot tell what they lack. */
  public static Write journalMissing() {
    return raise(Kind.JOURNAL_MISSING, "");
  }

  public static Write publisherKeyLost() {
    return raise(Kind.PUBLISHER_KEY_LOST, "");
  }

  /** The journal has the audit entry of this action, but not what it changed. */
  public static Write actionLost(String action) {
    return raise(Kind.ACTION_LOST, action);
  }

  public static Write journalBesideData() {
    return raise(Kind.JOURNAL_BESIDE_DATA, "");
  }

  public static Write movedAway() {
    return raise(Kind.MOVED_AWAY, "");
  }

  public static List<Coded> warnings(Records records) {
    return records.all(PARTITION, Notice.class).stream().map(Notice::sentence).toList();
  }

  /** The writes that remove every notice. */
  public static List<Write> settling(Records records) {
    return records.stream(PARTITION, "").<Write>map(Write.Delete::new).toList();
  }

  private static Write raise(Kind kind, String subject) {
    return new Write.Put(
        Item.of(new Key(PARTITION, kind + "#" + subject), new Notice(kind, subject)));
  }
}
