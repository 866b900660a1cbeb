package org.cardseal.publishing.list;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.keys.SealProfile;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/** Reads a {@link ListContent} from the records, anew each time. */
public final class ContentReader {
  private final Records records;

  private final Map<TypeId, SealProfile> profiles;
  private final Settings settings;
  private final Supplier<Optional<IssuerContact>> ownContact;

  private final Parsed<Listed> others =
      new Parsed<>(item -> Listed.of(item.as(ListedSigner.class)));
  private final Parsed<ScopeHead> allHeads = new Parsed<>(item -> item.as(ScopeHead.class));

  public ContentReader(
      Records records,
      Map<TypeId, SealProfile> profiles,
      Settings settings,
      Supplier<Optional<IssuerContact>> ownContact) {
    this.records = records;

    this.profiles = profiles;
    this.settings = settings;
    this.ownContact = ownContact;
  }

  ListContent get() {
    return with(others.of(new Directory(records).items()));
  }

  /**
   * With the other authorities' signers as they were last read, if any were: enough to plan a run
   * by.
   */
  ListContent roughly() {
    List<Listed> known = others.last();
    return known.isEmpty() ? get() : with(known);
  }

  private ListContent with(List<Listed> theirs) {
    Keyring keyring = new Keyring(records);
    List<Listed> signers = new ArrayList<>();
    List<Listed> withdrawn = new ArrayList<>();
    Set<ScopeId> ownScopes = new HashSet<>();
    IssuerContact contact = ownContact.get().orElse(null);
    for (SealKey key : keyring.seals()) {
      if (key.listed()) {
        signers.add(Listed.of(key.listing().withContact(contact)));
        ownScopes.add(key.scope());
      } else if (!key.chain().isEmpty() && staysListed(key)) {
        withdrawn.add(
            Listed.of(new ListedSigner(key.chain().get(0), List.of(), key.scope(), null, false)));
      }
    }
    signers.addAll(theirs);
    SortedMap<ScopeId, ScopeHead> heads = new TreeMap<>(Comparator.comparing(ScopeId::name));
    signers.forEach(signer -> heads.put(signer.scope(), ScopeHead.empty(signer.scope())));
    List<ScopeHead> sources = new ArrayList<>();
    for (ScopeHead head : allHeads.of(records.stream(BatchIndex.HEADS, "").toList())) {
      heads.replace(head.scope(), head);
      if (head.scope().name().startsWith(ScopeHead.SOURCE) && head.snapshot() != null) {
        sources.add(head);
      }
    }
    return new ListContent(
        keyring.authority(),
        signers,
        withdrawn,
        ownScopes,
        heads,
        sources,
        new Directory(records).extras(),
        keyring.publisher(),
        life(settings));
  }

  /** How long devices may rely on a list. */
  public static Duration life(Settings settings) {
    return Duration.ofHours(settings.number("LIST_HOURS", 72, 2, 24 * 90));
  }

  private boolean staysListed(SealKey key) {
    return key.types().stream()
        .flatMap(type -> Stream.ofNullable(profiles.get(type)))
        .anyMatch(SealProfile::staysListedWhenWithdrawn);
  }
}
