package org.cardseal.issuing.uploads;

import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.time.Duration;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.documents.table.TableReader;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;

/**
 * Holds a file that is too large for one request, in pieces, for an hour. A spreadsheet may say far
 * more about people than a card does, and records reach backups, so each piece is encrypted under a
 * key that only its sender keeps.
 */
public final class Uploads {
  /** In base64, this fits a record. */
  static final int PIECE_BYTES = 240 << 10;

  static final int MAX_PIECES = TableReader.MAX_FILE_BYTES / PIECE_BYTES + 1;
  static final int KEY_BYTES = 32;

  private static final Duration LIFETIME = Duration.ofHours(1);
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;

  record Piece(Bytes nonce, Bytes encrypted) {}

  private final Records records;
  private final Time time;
  private final Randomness random;

  public Uploads(Records records, Time time, Randomness random) {
    this.records = records;
    this.time = time;
    this.random = random;
  }

  void put(Caller caller, Bytes key, int index, Bytes content) {
    Bytes nonce = random.bytes(NONCE_BYTES);
    Piece piece = new Piece(nonce, crypt(Cipher.ENCRYPT_MODE, key, nonce, content));
    records.commit(
        new Write.Put(Item.of(place(caller, key, index), piece, time.now().plus(LIFETIME))));
  }

  Bytes join(Caller caller, Bytes key, int pieces) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int index = 0; index < pieces; index++) {
      Piece piece =
          records
              .get(place(caller, key, index))
              .orElseThrow(
                  () ->
                      Refusal.gone(
                          "piece-missing",
                          "A piece of the file is missing or has expired. Upload it again."))
              .as(Piece.class);
      file.writeBytes(crypt(Cipher.DECRYPT_MODE, key, piece.nonce(), piece.encrypted()).toArray());
    }
    return Bytes.of(file.toByteArray());
  }

  /** A partition for each piece, as one takes only 1 MB of writes a second. */
  private static Key place(Caller caller, Bytes key, int index) {
    return new Key("upload#" + JvmCrypto.digest(key).hex() + "#" + index, caller.id());
  }

  private static Bytes crypt(int mode, Bytes key, Bytes nonce, Bytes content) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          mode,
          new SecretKeySpec(key.toArray(), "AES"),
          new GCMParameterSpec(TAG_BITS, nonce.toArray()));
      return Bytes.of(cipher.doFinal(content.toArray()));
    } catch (GeneralSecurityException e) {
      throw new UnavailableException("keeping a piece of an upload", e);
    }
  }
}
