package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.x509.Assessment;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.CertificateView;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.Revocation;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.federation.notification.Contact;
import org.cardseal.federation.notification.NotifiedSeal;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * Another authority, as it was imported.
 *
 * @param types what the operator trusts it for
 * @param source where its revocations are: an identifier list or aggregation document, or a CRL
 */
record Peer(
    String id,
    Authority authority,
    @Nullable Contact contact,
    List<TypeId> types,
    List<NotifiedSeal> seals,
    Feed feed,
    @Nullable String source) {

  /** How its revocations arrive. */
  enum Feed {
    IDENTIFIER_LIST,
    /** By download or as a file. It names signers, rather than cards. */
    CRL,
    /** It publishes none, and the operator has chosen to accept its cards without. */
    NONE;

    /** Its name in the API. */
    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  Peer {
    types = List.copyOf(types);
    seals = List.copyOf(seals);
  }

  static String idOf(Bytes identity) {
    return JvmCrypto.digest(identity).slice(0, 8).hex();
  }

  ScopeId scope() {
    return ScopeIds.imported(id);
  }

  /** The reverse of {@link #scope}. */
  static Optional<String> idIn(ScopeId scope) {
    return scope.name().startsWith(ScopeIds.IMPORTED)
        ? Optional.of(scope.name().substring(ScopeIds.IMPORTED.length()))
        : Optional.empty();
  }

  /** Its name and identifier, for a sentence. */
  String label() {
    return authority.name() + " (" + id + ")";
  }

  Set<Bytes> publicKeys() {
    return seals.stream().map(seal -> seal.x509().publicKey()).collect(Collectors.toSet());
  }

  /** Whether its certificate is a CA's, which vouches for signers that are not listed. */
  boolean isCa() {
    return types.stream().anyMatch(TypeId::isCa);
  }

  /** Where its revocations are kept in the object store. */
  String folder() {
    return "peers/" + id + "/";
  }

  /**
   * Asks its certificates' issuers about them, and has the trusted lists judge its cards' seals.
   */
  void refresh(CertificateChecks checks, Consumer<List<Chain>> askIssuers) {
    List<Chain> chains =
        seals.stream().map(seal -> checks.chain(seal.certificate(), seal.chain())).toList();
    askIssuers.accept(chains);
    if (feed == Feed.IDENTIFIER_LIST) {
      checks.askTrustedLists(
          chains.stream().filter(chain -> !DemoChain.made(chain.leaf())).toList());
    }
  }

  /** The names in its certificates that are not its own, for which an admin has vouched. */
  List<String> otherNames() {
    return seals.stream()
        .map(NotifiedSeal::x509)
        .filter(certificate -> !authority.isNamedIn(certificate))
        .map(certificate -> certificate.owner().name())
        .distinct()
        .toList();
  }

  /** The CA whose CRL covers its signers, if that is known. */
  Optional<X509> crlIssuer() {
    List<X509> chain = Chain.build(seals.get(0).certificate(), seals.get(0).chain()).certificates();
    return chain.stream().skip(isCa() ? 0 : 1).findFirst();
  }

  List<String> fingerprints() {
    return seals.stream().map(seal -> seal.x509().fingerprint()).toList();
  }

  /** Its entries for the trust list. */
  List<ListedSigner> listings(CertificateChecks checks) {
    List<ListedSigner> listings = new ArrayList<>();
    for (NotifiedSeal seal : seals) {
      Assessment found = assess(seal, checks);
      if (found.revocation() != Revocation.COMPROMISED && !typesOf(seal).isEmpty()) {
        listings.add(listing(seal, found.qualified()));
      }
    }
    return listings;
  }

  ListedSigner listing(NotifiedSeal seal, boolean qualified) {
    return new ListedSigner(
        seal.certificate(),
        typesOf(seal),
        scope(),
        seal.acceptUntil(),
        qualified,
        contact == null ? null : contact.published());
  }

  /** The certificates under which an identifier list of its is believed. */
  List<Bytes> listSigners(CertificateChecks checks, Instant now) {
    return seals.stream()
        .filter(
            seal ->
                !now.isAfter(seal.acceptUntil())
                    && !assess(seal, checks).revocation().stopsSigning())
        .map(NotifiedSeal::certificate)
        .toList();
  }

  List<CertificateView> certificates(CertificateChecks checks) {
    return seals.stream()
        .map(
            seal ->
                CertificateView.of(assess(seal, checks))
                    .accepted(seal.acceptUntil(), TypeId.names(typesOf(seal))))
        .toList();
  }

  private List<TypeId> typesOf(NotifiedSeal seal) {
    return types.stream().filter(seal.types()::contains).toList();
  }

  private static Assessment assess(NotifiedSeal seal, CertificateChecks checks) {
    return checks.assess(checks.chain(seal.certificate(), seal.chain()));
  }
}
