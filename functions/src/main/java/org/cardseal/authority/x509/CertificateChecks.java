package org.cardseal.authority.x509;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;

/** Checks seals' certificates, this authority's and others' alike. */
public final class CertificateChecks {
  /** Leaves a request time to answer within API Gateway's 29 seconds. */
  private static final Duration DOWNLOAD_TIME = Duration.ofSeconds(15);

  /** The first part of that, so that a silent responder leaves time for the CRLs. */
  private static final Duration RESPONDERS_TIME = Duration.ofSeconds(6);

  private final Time time;
  private final Settings settings;
  private final RevocationFindings findings;
  private final ListQuestions lists;
  private final Map<Bytes, Optional<ListVerdict>> verdicts = new HashMap<>();
  private final List<Bytes> providers;

  /** Reads the providers, so make one for each request. */
  public CertificateChecks(Records records, Time time, Settings settings) {
    this.time = time;
    this.settings = settings;
    this.findings = new RevocationFindings(records, time);
    this.lists = new ListQuestions(records, time);
    this.providers = Providers.certificates(records);
  }

  /** The chain of {@code leaf} through {@code others} and the known CAs. It is not yet checked. */
  public Chain chain(Bytes leaf, List<Bytes> others) {
    List<Bytes> listed = verdict(X509.of(leaf)).map(ListVerdict::issuers).orElse(List.of());
    return Chain.build(leaf, Stream.of(providers, others, listed).flatMap(List::stream).toList());
  }

  /**
   * Checks what can never change: the path, and that the certificate is one for signing.
   *
   * @throws MalformedException saying what is wrong
   */
  public void requireFitToSeal(Chain chain) {
    if (chain.leaf().isCa()) {
      throw new UnfitException(
          Coded.of("certificate-is-ca", "the certificate is a CA's, not a seal's"));
    } else if (!chain.leaf().maySign()) {
      throw new UnfitException(
          Coded.of(
              "certificate-may-not-sign",
              "the certificate's key usage has neither digitalSignature nor nonRepudiation"));
    }
    chain.validate(time.now());
  }

  /**
   * Asks the issuers in these chains what they have revoked. A failure is stored, and {@link
   * #assess} reports it.
   */
  public void refresh(List<Chain> chains) {
    refresh(chains, new Fetcher(settings, DOWNLOAD_TIME));
  }

  /** As {@link #refresh(List)}, as a part of the task that {@code task} downloads for. */
  public void refresh(List<Chain> chains, Fetcher task) {
    Fetcher crls = task.within(DOWNLOAD_TIME);
    Fetcher responders = task.within(RESPONDERS_TIME);
    record Issued(X509 certificate, X509 issuer) {}
    Map<Bytes, Issued> all = new LinkedHashMap<>();
    for (Chain chain : chains) {
      List<X509> path = chain.certificates();
      for (int i = 0; i + 1 < path.size(); i++) {
        all.putIfAbsent(path.get(i).der(), new Issued(path.get(i), path.get(i + 1)));
      }
    }
    // The responders come first, so that no large CRL is held in memory while one is waited for.
    all.values().forEach(one -> findings.askResponder(one.certificate(), one.issuer(), responders));
    Map<URI, Bytes> downloaded = new HashMap<>();
    all.values()
        .forEach(one -> findings.readCrl(one.certificate(), one.issuer(), crls, downloaded));
  }

  /** Has the trusted lists judge these chains from now on. The first verdict takes some minutes. */
  public void askTrustedLists(List<Chain> chains) {
    chains.stream().filter(chain -> !chain.leaf().isIssuedBy(chain.leaf())).forEach(lists::ask);
  }

  /**
   * Judges a chain by what was last seen, without the network. A current trusted list that names
   * its CA decides, for or against. Only otherwise does a CA count that an admin has added.
   */
  public Assessment assess(Chain chain) {
    List<Coded> notes = new ArrayList<>();
    Revocation revocation = revocation(chain, notes);
    Optional<ListVerdict> verdict = verdict(chain.leaf());
    Basis basis;
    Optional<Coded> shortfall;
    if (verdict.isPresent()
        && verdict.get().basis() != null
        && !time.now().isAfter(verdict.get().until())) {
      basis = verdict.get().basis();
      shortfall = unless(verdict.get().qualified(), verdict.get().codedReason());
    } else {
      basis = provider(chain).map(Basis::byHand).orElse(null);
      Optional<Coded> unlisted =
          unless(
              basis != null,
              Coded.of(
                  "provider-not-qualified",
                  "{}, and its chain leads to no provider that is configured as qualified",
                  silence(verdict)));
      shortfall = QcClaims.of(chain.leaf()).shortfall().or(() -> unlisted);
    }
    Optional<Coded> doubt =
        unless(
            revocation.compareTo(Revocation.UNKNOWN) < 0,
            Coded.of("revocation-in-doubt", "it is revoked, or not known not to be"));
    return new Assessment(
        chain.leaf(), shortfall.or(() -> doubt).orElse(null), basis, revocation, notes);
  }

  private static Coded silence(Optional<ListVerdict> verdict) {
    return verdict
        .map(
            last ->
                last.basis() == null
                    ? last.codedReason()
                    : Coded.of(
                        "ca-list-ran-out",
                        "the trusted list that named its CA ran out at {}",
                        last.until()))
        .orElse(Coded.of("lists-not-read", "the trusted lists have not been read for it yet"));
  }

  private Optional<ListVerdict> verdict(X509 certificate) {
    return verdicts.computeIfAbsent(certificate.der(), der -> lists.verdict(certificate));
  }

  private Revocation revocation(Chain chain, List<Coded> notes) {
    if (!chain.hasIssuer()) {
      notes.add(
          Coded.of(
              "issuer-not-given",
              "Its issuer's certificate is missing, so neither its chain nor a CRL is checked."));
    }
    List<X509> path = chain.certificates();
    Revocation worst = Revocation.GOOD;
    for (X509 certificate : path.subList(0, Math.max(1, path.size() - 1))) {
      RevocationFindings.Finding finding = findings.about(certificate);
      worst = Collections.max(List.of(worst, finding.revocation()));
      finding.note(certificate).ifPresent(notes::add);
    }
    return worst;
  }

  /** The CA of a chain that an admin has added, if the path to it is sound. */
  private Optional<X509> provider(Chain chain) {
    List<X509> path = chain.certificates();
    for (int i = 1; i < path.size(); i++) {
      if (providers.contains(path.get(i).der())) {
        try {
          new Chain(path.subList(0, i + 1)).validate(time.now());
          return Optional.of(path.get(i));
        } catch (MalformedException unsound) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Coded> unless(boolean holds, Coded shortfall) {
    return holds ? Optional.empty() : Optional.of(shortfall);
  }
}
