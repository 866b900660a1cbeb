package org.cardseal.authority.trustedlists;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.ListVerdict;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;

/**
 * The lists as they stand at one moment. A list takes seconds to read, so each is read when a
 * certificate first needs it. Of a list's copies, the newest that is current and well signed
 * counts.
 */
public final class TrustedLists {
  /**
   * They remark on every flaw of every list. Held here, as a logger that nobody holds forgets its
   * level.
   */
  private static final List<Logger> LIBRARIES =
      List.of(Logger.getLogger("eu.europa.esig"), Logger.getLogger("org.apache.xml.security"));

  private final ListSupply supply;
  private final Instant at;
  private final SortedMap<String, ListState> states = new TreeMap<>();
  private final Map<String, Optional<CountryList>> countries = new HashMap<>();
  private final Optional<ListOfLists> union;

  /** Reads the list of lists. */
  public TrustedLists(ListSupply supply, ListSettings settings, Instant at) {
    LIBRARIES.forEach(logger -> logger.setLevel(Level.OFF));
    this.supply = supply;
    this.at = at;
    this.union =
        newestGood(
            ListFile.UNION,
            settings.url(),
            file -> ListOfLists.read(file, settings, supply, at),
            ListOfLists::nextUpdate);
  }

  /** The territories whose lists are looked in first: those that its issuers name. */
  static Set<String> likelyFor(Chain chain) {
    return chain.certificates().stream()
        .map(certificate -> certificate.issuersCountry().toUpperCase(Locale.ROOT))
        .map(country -> country.equals("GR") ? "EL" : country)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public ListVerdict judge(Chain chain) {
    if (union.isEmpty()) {
      return ListVerdict.unlisted(unusable(ListFile.UNION));
    }
    Set<String> likely = likelyFor(chain);
    Optional<ListVerdict> verdict = judge(chain, likely);
    Optional<String> lacking =
        likely.stream()
            .filter(union.get().pointers()::containsKey)
            .filter(territory -> country(territory).isEmpty())
            .findFirst();
    // A provider may be supervised in another country than the one that its CA names.
    if (verdict.isEmpty() && lacking.isEmpty() && chain.leaf().claimsToBeQualified()) {
      verdict = judge(chain, union.get().pointers().keySet());
    }
    return verdict.orElseGet(
        () ->
            ListVerdict.unlisted(
                lacking
                    .map(this::unusable)
                    .orElse(
                        Coded.of(
                            "ca-not-listed",
                            "no trusted list names its CA as one for qualified certificates"))));
  }

  /** Reads a territory's list, so that {@link #states} tells of it. */
  void examine(String territory) {
    var unused = country(territory);
  }

  /** Those of the lists that have been looked for. */
  public List<ListState> states() {
    return List.copyOf(states.values());
  }

  private Optional<ListVerdict> judge(Chain chain, Set<String> territories) {
    List<CountryList> lists =
        territories.stream().sorted().flatMap(territory -> country(territory).stream()).toList();
    try {
      return lists.isEmpty()
          ? Optional.empty()
          : Qualification.of(chain, lists, union.orElseThrow().nextUpdate(), at);
    } catch (RuntimeException unreadable) {
      // One authority's odd certificate must not keep the others from their verdicts.
      return Optional.of(
          ListVerdict.unlisted(
              Reasons.unusable(
                  "the certificate cannot be read by the rules of the trusted lists")));
    }
  }

  private Optional<CountryList> country(String territory) {
    return union
        .map(list -> list.pointers().get(territory))
        .flatMap(
            pointer ->
                countries.computeIfAbsent(
                    territory,
                    unread ->
                        newestGood(
                            territory,
                            Optional.of(pointer.getTSLLocation()),
                            file -> CountryList.read(file, pointer, at),
                            CountryList::nextUpdate)));
  }

  private <T> Optional<T> newestGood(
      String territory,
      Optional<String> url,
      Function<ListFile, T> reading,
      Function<T, Instant> nextUpdate) {
    List<ListFile> copies =
        Stream.concat(
                url.flatMap(address -> supply.download(territory, address)).stream(),
                supply.copies(territory).stream())
            .distinct()
            .sorted(ListFile.NEWEST_FIRST)
            .toList();
    Coded problem = null;
    for (ListFile copy : copies) {
      try {
        T good = reading.apply(copy);
        supply.keep(copy);
        states.put(
            territory, ListState.of(territory, copy.sequence(), nextUpdate.apply(good), problem));
        return Optional.of(good);
      } catch (MalformedException e) {
        problem =
            problem == null
                ? Coded.of(
                    "list-copy-refused",
                    "number {} is refused, as {}",
                    copy.sequence(),
                    Reasons.of(e))
                : problem;
      }
    }
    states.put(
        territory,
        ListState.of(
            territory,
            null,
            null,
            problem == null ? Coded.of("no-list-copy", "there is no copy of it") : problem));
    return Optional.empty();
  }

  private Coded unusable(String territory) {
    ListState state = requireNonNull(states.get(territory));
    return Coded.of(
        "needed-list-unusable",
        "{} cannot be used ({})",
        state.named(),
        requireNonNull(state.codedProblem()));
  }
}
