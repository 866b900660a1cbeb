package org.cardseal.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.fixture.FileHost;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.testing.TestKey;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.Part;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.Update;

/**
 * Thousands of authorities behind one web server. Each has two seals, and publishes its revocations
 * both as an identifier list and as an index.
 */
final class Towns implements AutoCloseable {
  private static final List<String> TYPES = List.of("disability", "parking");
  private static final IssuerContact CONTACT =
      new IssuerContact("cards@specimen-town.example", "+000 00 000 0000");
  private static final Duration LIFE = Duration.ofDays(3);

  final List<Town> all = new ArrayList<>();
  private final FileHost host = new FileHost();
  private final Backend backend;
  private final CountDownLatch answering = new CountDownLatch(1);

  /** {@code backend} gives the clock and the randomness. */
  Towns(Backend backend, int count, int revokedEach) throws IOException {
    this.backend = backend;
    for (int number = 0; number < count; number++) {
      all.add(new Town(number, revokedEach));
    }
  }

  /** One authority. It publishes only the form that {@link #sign} is asked for. */
  final class Town {
    final Authority authority;
    final TestKey key = TestKey.create();
    private final String folder;
    private final List<List<Bytes>> chains;
    private EntrySet revoked = EntrySet.EMPTY;
    private long sequence;
    private Bytes part = Bytes.EMPTY;

    Town(int number, int revokedAtFirst) {
      authority = Authority.of("Specimen Town Council " + number, "SK", "SPECIMEN-T" + number);
      folder = number + "/";
      DemoChain issuer = new DemoChain(backend.time(), backend.random());
      chains =
          Stream.of(key, TestKey.create())
              .map(seal -> issuer.certify(authority, seal.publicKey()))
              .toList();
      revoke(revokedAtFirst);
    }

    /** Returns the entry of one of the cards. */
    Bytes revoke(int cards) {
      List<Bytes> entries = Stream.generate(() -> backend.random().bytes(16)).limit(cards).toList();
      revoked = revoked.plus(EntrySet.of(entries));
      part = Bytes.EMPTY;
      return entries.get(0);
    }

    Bytes thumbprint() {
      return JvmCrypto.digest(chains.get(0).get(0));
    }

    Map<String, Object> importRequest() {
      ObjectNode notification =
          Json.tree(authority)
              .put("email", CONTACT.email())
              .put("telephone", CONTACT.telephone())
              .put("statusUrl", host.url(folder + OwnList.PATH));
      chains.forEach(
          chain ->
              notification
                  .withArray("certificates")
                  .add(
                      Json.tree(
                          Map.of(
                              "certificate",
                              chain.get(0),
                              "chain",
                              chain.subList(1, chain.size())))));
      return Map.of(
          "notification",
          notification,
          "types",
          TYPES,
          "fingerprints",
          chains.stream().map(chain -> JvmCrypto.digest(chain.get(0)).hex()).toList());
    }

    Map<String, Object> followRequest() {
      return Map.of(
          "url",
          host.url(folder),
          "anchor",
          Pem.write(List.of(key.publicKey()), Pem.PUBLIC_KEY),
          "types",
          TYPES,
          "ownOnly",
          true);
    }

    void sign(boolean asIndex) {
      Instant now = backend.time().now();
      if (!asIndex) {
        String path = folder + OwnList.PATH;
        host.put(
            path,
            new IdentifierList(host.url(path), now, now.plus(LIFE), revoked)
                .sign(key, chains.get(0), host.url(folder)));
        return;
      } else if (part.length() == 0) {
        List<Bytes> certificates = chains.stream().map(chain -> chain.get(0)).toList();
        List<Signer> signers =
            certificates.stream()
                .map(der -> Certificates.signer(der).with(new Permissions(TYPES), ScopeId.NONE))
                .toList();
        ShortLayer entries = new ShortLayer(7, revoked.shortened(7).packed(), Bytes.EMPTY);
        Bytes encoded =
            new Part(
                    0,
                    List.of(
                        new Update(
                            ScopeIds.of(authority),
                            Long.MAX_VALUE,
                            Long.MAX_VALUE,
                            signers,
                            null,
                            certificates,
                            entries,
                            null,
                            CONTACT)))
                .encode();
        part = JvmCrypto.digest(encoded);
        host.put(folder + TrustList.SEGMENTS_PATH + part.hex(), encoded);
      }
      TrustIndex.Publisher publisher =
          new TrustIndex.Publisher(
              authority.name(), authority.country(), authority.registrationNumber());
      host.put(
          folder + TrustIndex.PATH,
          new TrustIndex(
                  ++sequence,
                  now.getEpochSecond(),
                  now.plus(LIFE).getEpochSecond(),
                  publisher,
                  List.of(part),
                  List.of(),
                  CborMap.EMPTY)
              .sign(key, List.of()));
    }

    /** Takes requests and answers none, until it next signs. */
    void hang() {
      for (String file : List.of(OwnList.PATH, TrustIndex.PATH)) {
        host.answer(
            folder + file,
            exchange -> {
              try {
                answering.await(2, TimeUnit.MINUTES);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
      }
    }
  }

  @Override
  public void close() {
    answering.countDown();
    host.close();
  }
}
