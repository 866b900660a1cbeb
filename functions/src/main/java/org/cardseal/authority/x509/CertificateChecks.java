package org.cardseal.authority.x509;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;

/** Checks seals' certificates, this authority's and others' alike. */
public final class CertificateChecks {
  /** Leaves a request time to answer within API Gateway's 29 seconds. */
  private static final Duration DOWNLOAD_TIME = Duration.ofSeconds(15);

  private final Time time;
  private final Settings settings;
  private final CrlFindings findings;
  private final List<Bytes> providers;

  /** Reads the providers, so make one for each request. */
  public CertificateChecks(Records records, Time time, Settings settings) {
    this.time = time;
    this.settings = settings;
    this.findings = new CrlFindings(records, time);
    this.providers = Providers.certificates(records);
  }

  /** The chain of {@code leaf} through {@code others} and the providers. It is not yet checked. */
  public Chain chain(Bytes leaf, List<Bytes> others) {
    return Chain.build(leaf, Stream.concat(providers.stream(), others.stream()).toList());
  }

  /**
   * Checks what can never change: the path, and that the certificate is one for signing.
   *
   * @throws MalformedException saying what is wrong
   */
  public void requireFitToSeal(Chain chain) {
    if (chain.leaf().isCa()) {
      throw new MalformedException("the certificate is a CA's, not a seal's");
    } else if (!chain.leaf().maySign()) {
      throw new MalformedException(
          "the certificate's key usage has neither digitalSignature nor nonRepudiation");
    }
    chain.validate(time.now());
  }

  /** Downloads the CRLs of these chains. A failure is stored, and {@link #assess} reports it. */
  public void refresh(List<Chain> chains) {
    Fetcher fetcher = new Fetcher(settings, DOWNLOAD_TIME);
    Map<String, Bytes> downloaded = new HashMap<>();
    Set<Bytes> done = new HashSet<>();
    for (Chain chain : chains) {
      List<X509> path = chain.certificates();
      for (int i = 0; i + 1 < path.size(); i++) {
        if (done.add(path.get(i).der())) {
          findings.refresh(path.get(i), path.get(i + 1), fetcher, downloaded);
        }
      }
    }
  }

  /** Judges a chain by the providers and the CRLs last seen, without the network. */
  public Assessment assess(Chain chain) {
    List<String> notes = new ArrayList<>();
    Revocation revocation = revocation(chain, notes);
    Optional<String> shortfall =
        QcClaims.of(chain.leaf())
            .shortfall()
            .or(
                () ->
                    unless(
                        leadsToProvider(chain),
                        "its chain leads to no provider that is configured as qualified"))
            .or(
                () ->
                    unless(
                        revocation.compareTo(Revocation.UNKNOWN) < 0,
                        "it is revoked, or not known not to be"));
    shortfall.ifPresent(why -> notes.add("Not qualified: " + why + "."));
    return new Assessment(chain.leaf(), shortfall.isEmpty(), revocation, notes);
  }

  private Revocation revocation(Chain chain, List<String> notes) {
    if (!chain.hasIssuer()) {
      notes.add("Its issuer's certificate is missing, so neither its chain nor a CRL is checked.");
    }
    List<X509> path = chain.certificates();
    Revocation worst = Revocation.GOOD;
    for (X509 certificate : path.subList(0, Math.max(1, path.size() - 1))) {
      CrlFindings.Finding finding = findings.about(certificate);
      worst = Collections.max(List.of(worst, finding.revocation()));
      String name = certificate.label();
      switch (finding.revocation()) {
        case GOOD -> {}
        case UNCHECKED -> notes.add(name + " names no CRL, so its revocation would go unseen.");
        case UNKNOWN ->
            notes.add(
                "There is no current CRL for "
                    + name
                    + (finding.failure() == null ? "." : ": " + finding.failure() + "."));
        case SUSPENDED -> notes.add(name + " is suspended by its issuer.");
        case ENDED -> notes.add(name + " is revoked by its issuer, with no doubt of its key.");
        case COMPROMISED -> notes.add(name + " is revoked by its issuer, and its key is in doubt.");
      }
    }
    return worst;
  }

  private boolean leadsToProvider(Chain chain) {
    List<X509> path = chain.certificates();
    for (int i = 1; i < path.size(); i++) {
      if (providers.contains(path.get(i).der())) {
        try {
          new Chain(path.subList(0, i + 1)).validate(time.now());
          return true;
        } catch (MalformedException unsound) {
          return false;
        }
      }
    }
    return false;
  }

  private static Optional<String> unless(boolean holds, String shortfall) {
    return holds ? Optional.empty() : Optional.of(shortfall);
  }
}
