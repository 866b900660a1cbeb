package org.cardseal.authority.x509;

import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXCertPathChecker;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.x509.Extension;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.UnfitException;

/** A certificate and then its issuers, each of which signed the one before. */
public record Chain(List<X509> certificates) {
  private static final Pattern BROKEN_HASH = Pattern.compile("(?i)^(MD[245]|SHA-?1)with.*");

  private static final Coded UNSOUND = Coded.of("chain-unsound", "the chain cannot be validated");

  public Chain {
    certificates = List.copyOf(certificates);
  }

  /** Follows {@code leaf}'s issuers through {@code pool}, in any order, as far as they lead. */
  public static Chain build(Bytes leaf, List<Bytes> pool) {
    List<X509> chain = new ArrayList<>(List.of(X509.of(leaf)));
    List<X509> unused =
        new ArrayList<>(
            pool.stream().distinct().filter(der -> !der.equals(leaf)).map(X509::of).toList());
    while (true) {
      X509 last = chain.get(chain.size() - 1);
      Optional<X509> issuer =
          last.isIssuedBy(last)
              ? Optional.empty()
              : unused.stream().filter(last::isIssuedBy).findFirst();
      if (issuer.isEmpty()) {
        return new Chain(chain);
      }
      chain.add(issuer.get());
      unused.remove(issuer.get());
    }
  }

  /** The one chain that all the certificates of a file make, or a {@link MalformedException}. */
  public static Chain inFile(Bytes file) {
    List<Bytes> all = CertificateFiles.read(file);
    return all.stream()
        .map(leaf -> build(leaf, all))
        .filter(built -> built.der().size() == all.size())
        .findAny()
        .orElseThrow(
            () ->
                new UnfitException(
                    Coded.of(
                        "not-one-chain",
                        "the file must hold one certificate, and at most its issuers'")));
  }

  public X509 leaf() {
    return certificates.get(0);
  }

  public List<Bytes> der() {
    return certificates.stream().map(X509::der).toList();
  }

  /** Whether it holds the leaf's issuer, without which neither signature nor CRL can be checked. */
  public boolean hasIssuer() {
    return certificates.size() > 1 || leaf().isIssuedBy(leaf());
  }

  /**
   * Validates the path up to its last certificate (RFC 5280 6.1), apart from revocation. Cards
   * outlive certificates, so a chain that has run out is judged as it stood on its last day.
   *
   * @throws MalformedException naming the certificate and the fault
   */
  public void validate(Instant now) {
    int top = certificates.size() - 1;
    for (int i = 1; i <= top; i++) {
      X509 issuer = certificates.get(i);
      if (!issuer.isCa()) {
        throw new UnfitException(
            UNSOUND.saying(issuer.label() + " is not allowed to issue certificates"));
      } else if (issuer.jca().getBasicConstraints() < i - 1) {
        throw new UnfitException(
            UNSOUND.saying("the chain is longer than " + issuer.label() + " allows"));
      } else if (BROKEN_HASH.matcher(certificates.get(i - 1).jca().getSigAlgName()).matches()) {
        throw new UnfitException(
            UNSOUND.saying(certificates.get(i - 1).label() + " is signed with a broken hash"));
      }
    }
    Instant start = Collections.max(certificates.stream().map(X509::notBefore).toList());
    Instant end = Collections.min(certificates.stream().map(X509::notAfter).toList());
    if (start.isAfter(end)) {
      throw new UnfitException(
          UNSOUND.saying("the certificates of the chain are never all valid at once"));
    } else if (top > 0) {
      validatePath(now.isBefore(start) ? start : now.isAfter(end) ? end : now);
    }
  }

  private void validatePath(Instant at) {
    int top = certificates.size() - 1;
    try {
      PKIXParameters parameters =
          new PKIXParameters(Set.of(new TrustAnchor(certificates.get(top).jca(), null)));
      parameters.setRevocationEnabled(false);
      parameters.setPolicyQualifiersRejected(false);
      parameters.setDate(Date.from(at));
      parameters.addCertPathChecker(new ReadElsewhere());
      CertPathValidator.getInstance("PKIX", X509.PROVIDER)
          .validate(
              CertificateFactory.getInstance("X.509", X509.PROVIDER)
                  .generateCertPath(certificates.subList(0, top).stream().map(X509::jca).toList()),
              parameters);
    } catch (CertPathValidatorException e) {
      throw new UnfitException(
          UNSOUND.saying(
              certificates.get(Math.max(0, e.getIndex())).label()
                  + " does not pass path validation: "
                  + Refusal.quote(String.valueOf(e.getMessage()))),
          e);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new UnfitException(UNSOUND, e);
    }
  }

  /** Lets the extensions be critical that Cardseal reads itself. */
  private static final class ReadElsewhere extends PKIXCertPathChecker {
    @Override
    public void init(boolean forward) {}

    @Override
    public boolean isForwardCheckingSupported() {
      return true;
    }

    @Override
    public Set<String> getSupportedExtensions() {
      return Set.of(Extension.qCStatements.getId(), Extension.extendedKeyUsage.getId());
    }

    @Override
    public void check(Certificate certificate, Collection<String> unresolved) {
      unresolved.removeAll(getSupportedExtensions());
    }
  }
}
