package org.cardseal.app.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.issuing.registry.ContentDigest;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.card.CardType;

/** Founds an authority, and puts its page on the site. */
public final class FirstRun {
  public static final String ANCHOR_FILE = PublisherKeys.ANCHOR_FILE;

  private static final String API_DOCUMENT = "openapi.yaml";
  private static final String PAGE = "/cardseal/page/";

  private FirstRun() {}

  /**
   * Stores the authority, its two keys and its first admin, all or nothing. The seal starts with a
   * demo certificate.
   *
   * @param adminToken to be saved by the caller beforehand, so that a crash cannot lose it
   * @return false if the authority was founded before, in which case nothing changes
   */
  public static boolean found(
      Backend backend,
      Authority authority,
      String sealKeyId,
      String publisherKeyId,
      String adminToken) {
    return backend
        .records()
        .commit(founding(backend, authority, sealKeyId, publisherKeyId, adminToken));
  }

  /** As above, where no deployment has made the two keys. */
  public static boolean found(Backend backend, Authority authority, String adminToken) {
    NewKey seal = backend.newKey(Keys.Purpose.SEAL, Keys.Kind.P256);
    NewKey publisher = backend.newKey(Keys.Purpose.PUBLISH, Keys.Kind.P256);
    List<Write> writes = new ArrayList<>(List.of(seal.take(), publisher.take()));
    writes.addAll(founding(backend, authority, seal.id(), publisher.id(), adminToken));
    return backend.records().commit(writes);
  }

  private static List<Write> founding(
      Backend backend,
      Authority authority,
      String sealKeyId,
      String publisherKeyId,
      String adminToken) {
    ContentDigest.prepare(backend);
    Keys keys = backend.keys();
    SealKey seal =
        new SealKey(
            backend.random().bytes(4).hex(),
            sealKeyId,
            Algorithm.ECDSA,
            SealKey.State.ACTIVE,
            List.of(CardType.DISABILITY.type(), CardType.PARKING.type()),
            CardType.SCOPE,
            DemoChain.certify(backend, authority, keys.publicKey(sealKeyId)),
            null,
            false);
    PublisherKeys publisher =
        new PublisherKeys(publisherKeyId, List.of(keys.publicKey(publisherKeyId)), List.of());
    List<Write> writes = new ArrayList<>(Keyring.found(authority, publisher));
    writes.addAll(Keyring.addFirst(seal));
    writes.add(new Tokens(backend).firstAdmin(adminToken));
    return writes;
  }

  /** Copies the verifier page to the site, with the keys that it pins and the API's document. */
  public static void installPage(Backend backend) {
    String anchor = new Keyring(backend.records()).publisher().anchorPem();
    install(backend.site(), ANCHOR_FILE, Bytes.utf8(anchor));
    String files = new String(resource(PAGE + "files.txt").toArray(), UTF_8);
    files.lines().forEach(name -> install(backend.site(), name, resource(PAGE + name)));
    install(backend.site(), API_DOCUMENT, resource(API_DOCUMENT));
  }

  private static void install(ObjectStore site, String name, Bytes content) {
    if (site.read(name).filter(content::equals).isEmpty()) {
      site.put(name, content);
    }
  }

  private static Bytes resource(String name) {
    try (InputStream in = FirstRun.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("This build lacks " + name + ".");
      }
      return Bytes.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
