package org.cardseal.publishing.list;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.keys.SealProfile;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/**
 * What the records say should be in the trust list.
 *
 * @param withdrawn our withdrawn signers that stay listed, with no types, so that their CA cannot
 *     make them trusted again
 * @param heads of each scope that has a signer
 * @param life how long devices may rely on the list
 */
public record ListContent(
    List<ListedSigner> signers,
    List<ListedSigner> withdrawn,
    Set<ScopeId> ownScopes,
    SortedMap<ScopeId, ScopeHead> heads,
    Directory.Extras extras,
    PublisherKeys keys,
    Duration life) {
  public static ListContent read(
      Records records, BatchIndex index, Map<TypeId, SealProfile> profiles, Settings settings) {
    List<ListedSigner> signers = new ArrayList<>();
    List<ListedSigner> withdrawn = new ArrayList<>();
    Set<ScopeId> ownScopes = new HashSet<>();
    for (SealKey key : new Keyring(records).seals()) {
      if (key.listed()) {
        signers.add(key.listing());
        ownScopes.add(key.scope());
      } else if (!key.chain().isEmpty() && staysListed(key, profiles)) {
        withdrawn.add(new ListedSigner(key.chain().get(0), List.of(), key.scope(), null, false));
      }
    }
    Directory directory = new Directory(records);
    signers.addAll(directory.signers());
    SortedMap<ScopeId, ScopeHead> heads = new TreeMap<>(Comparator.comparing(ScopeId::name));
    signers.forEach(signer -> heads.put(signer.scope(), ScopeHead.empty(signer.scope())));
    index.heads().forEach(head -> heads.replace(head.scope(), head));
    return new ListContent(
        signers,
        withdrawn,
        ownScopes,
        heads,
        directory.extras(),
        new Keyring(records).publisher(),
        Duration.ofHours(settings.number("LIST_HOURS", 72, 2, 24 * 90)));
  }

  boolean isOwn(ScopeId scope) {
    return ownScopes.contains(scope);
  }

  /** The signers of a list that has left out those of some scopes. */
  List<ListedSigner> signersBesides(List<ScopeId> leftOut) {
    return signers.stream().filter(signer -> !leftOut.contains(signer.scope())).toList();
  }

  /** Changes whenever any of this does. */
  Bytes digest() {
    String json = Json.text(List.of(keys, signers, withdrawn, heads, life.toSeconds()));
    return JvmCrypto.digest(Bytes.utf8(json).concat(extras.map().encode()));
  }

  private static boolean staysListed(SealKey key, Map<TypeId, SealProfile> profiles) {
    return key.types().stream()
        .flatMap(type -> Stream.ofNullable(profiles.get(type)))
        .anyMatch(SealProfile::staysListedWhenWithdrawn);
  }
}
