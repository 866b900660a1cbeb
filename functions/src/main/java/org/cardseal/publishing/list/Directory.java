package org.cardseal.publishing.list;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TrustList;

/** What is published besides our own keys: other authorities' signers, and the list's extras. */
public final class Directory {
  /** The partition that has our own contact. */
  public static final String NOTIFICATION = "notification";

  static final String SIGNERS = "signers";
  static final String EXTRAS = "extras";

  private record Extra(Bytes cbor) {}

  /** The list's extras, and the content of each attachment that they name, by its hash. */
  public record Extras(CborMap map, Map<Bytes, Bytes> attachments) {}

  private final Records records;

  public Directory(Records records) {
    this.records = records;
  }

  /** The item that lists another authority's signer. Put it, or delete it. */
  public static Item item(ListedSigner signer) {
    String place = signer.scope().name() + "#" + JvmCrypto.digest(signer.certificate()).hex();
    return Item.of(new Key(SIGNERS, place), signer);
  }

  /** The write that publishes a CBOR map beside the segments, with only its hash in the list. */
  public static Write putAttachment(String name, Bytes cbor) {
    return new Write.Put(Item.of(new Key(EXTRAS, name), new Extra(cbor)));
  }

  /** Other authorities' signers, as stored. */
  public List<Item> items() {
    return records.stream(SIGNERS, "").toList();
  }

  public List<ListedSigner> signers() {
    return records.all(SIGNERS, ListedSigner.class);
  }

  Extras extras() {
    CborMap hashes = CborMap.EMPTY;
    Map<Bytes, Bytes> attachments = new LinkedHashMap<>();
    for (Item item : records.stream(EXTRAS, "").toList()) {
      Bytes cbor = item.as(Extra.class).cbor();
      Bytes hash = JvmCrypto.digest(cbor);
      hashes = hashes.with(item.key().sort(), Cbor.of(hash));
      attachments.put(hash, cbor);
    }
    return new Extras(CborMap.EMPTY.with(TrustList.ATTACHMENTS, hashes), attachments);
  }
}
