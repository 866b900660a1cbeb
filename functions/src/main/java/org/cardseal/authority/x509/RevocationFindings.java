package org.cardseal.authority.x509;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.jspecify.annotations.Nullable;

/**
 * What its issuer last said of each certificate. A finding stands until its next update is due, so
 * a provider's short outage changes nothing. A CRL and a responder keep their own times, so each
 * has a finding of its own.
 */
final class RevocationFindings {
  private static final String PARTITION = "crl-findings";

  /** A certificate may name mirrors, but no real one names more. */
  private static final int MAX_ADDRESSES = 3;

  /** A statement from further ahead would make every true one seem older. */
  private static final Duration CLOCK_TOLERANCE = Duration.ofDays(1);

  /** {@code failure} says why the last download was of no use. */
  record Finding(
      Revocation revocation,
      Instant thisUpdate,
      Instant nextUpdate,
      @Nullable String failure,
      @Nullable Coded codedFailure) {
    private static final Finding NEVER =
        new Finding(Revocation.UNKNOWN, Instant.EPOCH, Instant.EPOCH, null, null);

    Finding {
      codedFailure = Reasons.stored(codedFailure, failure);
    }

    /** What an admin is told of the certificate that this is about. */
    Optional<Coded> note(X509 certificate) {
      Refusal.Worded name = certificate.name();
      return Optional.ofNullable(
          switch (revocation) {
            case GOOD -> null;
            case UNCHECKED ->
                Crl.isInLdap(certificate)
                    ? Coded.of(
                        "crl-only-in-ldap",
                        "{} has its CRL only in LDAP, which Cardseal does not read, so its revocation would go unseen.",
                        name)
                    : Coded.of(
                        "revocation-unchecked",
                        "{} names no CRL and no OCSP responder, so its revocation would go unseen.",
                        name);
            case UNKNOWN ->
                codedFailure == null
                    ? Coded.of(
                        "revocation-unknown",
                        "There is no current CRL or OCSP response for {}.",
                        name)
                    : Coded.of(
                        "revocation-check-failed",
                        "There is no current CRL or OCSP response for {}: {}.",
                        name,
                        codedFailure);
            case SUSPENDED ->
                Coded.of("certificate-suspended", "{} is suspended by its issuer.", name);
            case ENDED ->
                Coded.of(
                    "certificate-ended",
                    "{} is revoked by its issuer, with no doubt of its key.",
                    name);
            case COMPROMISED ->
                Coded.of(
                    "certificate-compromised",
                    "{} is revoked by its issuer, and its key is in doubt.",
                    name);
          });
    }

    private Finding with(Revocation other, @Nullable Coded why) {
      return new Finding(other, thisUpdate, nextUpdate, Reasons.english(why), why);
    }
  }

  private enum Source {
    CRL("the CRL"),
    OCSP("the OCSP response");

    private final String words;

    Source(String words) {
      this.words = words;
    }

    List<String> addresses(X509 certificate) {
      return this == CRL ? Crl.addresses(certificate) : Ocsp.addresses(certificate);
    }

    Key key(X509 certificate) {
      return this == CRL
          ? new Key(PARTITION, certificate.fingerprint())
          : new Key(PARTITION, certificate.fingerprint() + "#ocsp");
    }
  }

  private interface Asking {
    Statement at(URI address) throws IOException;
  }

  private final Records records;
  private final Time time;

  RevocationFindings(Records records, Time time) {
    this.records = records;
    this.time = time;
  }

  /**
   * The finding as it stands now, without the network. One current word that it is good is enough.
   */
  Finding about(X509 certificate) {
    List<Finding> found =
        Stream.of(Source.values()).flatMap(source -> about(certificate, source).stream()).toList();
    return found.stream()
        .filter(finding -> finding.revocation().stopsSigning())
        .max(Comparator.comparing(Finding::revocation))
        .or(() -> found.stream().min(Comparator.comparing(Finding::revocation)))
        .orElse(Finding.NEVER.with(Revocation.UNCHECKED, null));
  }

  /** Asks the responder that {@code certificate} names, and stores what it says. */
  void askResponder(X509 certificate, X509 issuer, Fetcher responders) {
    refresh(
        certificate,
        Source.OCSP,
        address ->
            Ocsp.verify(
                responders.postForSigned(
                    address, Ocsp.MEDIA_TYPE, Ocsp.question(certificate, issuer), Ocsp.MAX_BYTES),
                certificate,
                issuer));
  }

  /** Downloads the CRL that {@code certificate} names, and stores what it says. */
  void readCrl(X509 certificate, X509 issuer, Fetcher lists, Map<URI, Bytes> downloaded) {
    refresh(
        certificate,
        Source.CRL,
        address -> {
          Bytes file = downloaded.get(address);
          if (file == null) {
            // Certificates that share a CRL mostly come together, so one is enough to hold.
            downloaded.clear();
            file = lists.getSigned(address, Crl.MAX_BYTES);
            downloaded.put(address, file);
          }
          Crl crl = Crl.verify(file, issuer);
          return new Statement(crl.about(certificate), crl.thisUpdate(), crl.nextUpdate());
        });
  }

  private Optional<Finding> about(X509 certificate, Source source) {
    try {
      if (source.addresses(certificate).isEmpty()) {
        return Optional.empty();
      }
    } catch (MalformedException e) {
      return Optional.of(Finding.NEVER.with(Revocation.UNKNOWN, Reasons.of(e)));
    }
    Finding last = finding(records.get(source.key(certificate)));
    boolean lapsed =
        time.now().isAfter(last.nextUpdate()) && !time.now().isAfter(certificate.notAfter());
    return Optional.of(
        lapsed && last.revocation() == Revocation.GOOD
            ? last.with(Revocation.UNKNOWN, last.codedFailure())
            : last);
  }

  private void refresh(X509 certificate, Source source, Asking asking) {
    List<String> addresses;
    try {
      addresses = source.addresses(certificate).stream().limit(MAX_ADDRESSES).toList();
    } catch (MalformedException reportedByAbout) {
      return;
    }
    Optional<Item> read =
        addresses.isEmpty() ? Optional.empty() : records.get(source.key(certificate));
    Finding last = finding(read);
    Finding next = last;
    for (String address : addresses) {
      try {
        next = following(last, asking.at(Fetcher.url(address)), source);
        break;
      } catch (IOException | MalformedException | IllegalArgumentException e) {
        next = last.with(last.revocation(), Reasons.of(e));
      }
    }
    if (!next.equals(last)) {
      // If this loses, another check has just stored its own finding.
      records.commit(Write.over(read, Item.of(source.key(certificate), next)));
    }
  }

  private Finding following(Finding last, Statement said, Source source) {
    Revocation now = said.revocation();
    if (now.compareTo(Revocation.ENDED) < 0 && said.thisUpdate().isBefore(last.thisUpdate())) {
      throw new UnfitException(
          Coded.of("list-older", "the list is older than one already seen")
              .saying(source.words + " is older than one already seen"));
    } else if (now == Revocation.GOOD && time.now().isAfter(said.nextUpdate())) {
      throw new UnfitException(
          Coded.of("list-out-of-date", "the list is out of date")
              .saying(source.words + " is out of date"));
    } else if (now == Revocation.GOOD
        && said.thisUpdate().isAfter(time.now().plus(CLOCK_TOLERANCE))) {
      throw new UnfitException(
          Coded.of("list-in-future", "the list is dated in the future")
              .saying(source.words + " is dated in the future"));
    }
    // Only a hold can be lifted, and an issuer may drop an expired certificate from its list.
    boolean lasts = last.revocation().compareTo(Revocation.ENDED) >= 0;
    return new Finding(
        lasts ? Collections.max(List.of(last.revocation(), now)) : now,
        said.thisUpdate(),
        said.nextUpdate(),
        null,
        null);
  }

  private static Finding finding(Optional<Item> read) {
    return read.map(item -> item.as(Finding.class)).orElse(Finding.NEVER);
  }
}
