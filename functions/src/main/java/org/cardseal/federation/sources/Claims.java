package org.cardseal.federation.sources;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.x509.Owner;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;

/**
 * Who holds which seals and names in the next index, so that no source can list them under another.
 */
final class Claims {
  private final Map<Bytes, Signer> byThumbprint = new HashMap<>();
  private final Map<Bytes, Bytes> scopeByThumbprint = new HashMap<>();
  private final Set<Bytes> directKeys = new HashSet<>();
  private final Map<String, List<Issuer>> directNames = new HashMap<>();
  private final UnaryOperator<String> stem;

  /**
   * Starts with us, and with the authorities that we imported.
   *
   * @param notified the types for which an imported authority's name is kept from sources
   * @param stem gives {@link Owner#stem}
   */
  Claims(Authority us, List<Listing> direct, List<TypeId> notified, UnaryOperator<String> stem) {
    this.stem = stem;
    claimName(new Issuer(us.name(), us.country(), false));
    for (Listing listing : direct) {
      for (Signer signer : listing.signers()) {
        byThumbprint.put(signer.thumbprint(), signer);
        directKeys.add(signer.publicKey());
      }
      listing.signers().stream()
          .filter(signer -> notified.stream().anyMatch(signer.permissions()::maySeal))
          .map(Signer::issuer)
          .distinct()
          .forEach(this::claimName);
    }
  }

  /** Keeps a seal for the followed scope {@code id}, unless it is already kept for another. */
  void reserve(Signer signer, Bytes id) {
    if (byThumbprint.putIfAbsent(signer.thumbprint(), signer) == null) {
      scopeByThumbprint.put(signer.thumbprint(), id);
    }
  }

  /**
   * Takes those of a followed scope's signers that are free, and tells {@code refused} why others
   * are not.
   */
  List<Signer> take(Listing listing, Consumer<Coded> refused) {
    List<Signer> free = new ArrayList<>();
    for (Signer signer : listing.signers()) {
      Issuer issuer = signer.issuer();
      reserve(signer, listing.id());
      Signer holder = requireNonNull(byThumbprint.get(signer.thumbprint()));
      Bytes keptFor = scopeByThumbprint.get(signer.thumbprint());
      if (keptFor == null && holder.issuer().name().equals(issuer.name())) {
        // Our own word or import decides about this certificate, whoever else has it.
        continue;
      }
      if (!listing.id().equals(keptFor) || directKeys.contains(signer.publicKey())) {
        String where =
            listing.id().equals(keptFor)
                ? "it is another authority's"
                : "it is also listed for "
                    + Refusal.quote(holder.issuer().name())
                    + " ("
                    + holder.issuer().country()
                    + ")";
        refused.accept(
            Coded.of(
                "seal-of-another",
                "a seal of {} ({}) is left out, as {}",
                Reasons.name(issuer.name()),
                issuer.country(),
                Reasons.technical(where)));
      } else if (isDirectName(issuer)) {
        refused.accept(
            Coded.of(
                "name-taken",
                "{} is left out, as that is our name or an imported authority's. If it is a namesake, import it",
                Reasons.name(issuer.name())));
      } else {
        free.add(signer);
      }
    }
    return free;
  }

  private void claimName(Issuer issuer) {
    directNames.computeIfAbsent(stem.apply(issuer.name()), first -> new ArrayList<>()).add(issuer);
  }

  /** A seal that gives no country would be shown as the direct authority's too. */
  private boolean isDirectName(Issuer issuer) {
    return directNames.getOrDefault(stem.apply(issuer.name()), List.of()).stream()
        .filter(
            direct ->
                issuer.country().isEmpty()
                    || direct.country().isEmpty()
                    || direct.country().equalsIgnoreCase(issuer.country()))
        .anyMatch(direct -> Owner.sameName(direct.name(), issuer.name()));
  }
}
