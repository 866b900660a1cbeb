package org.cardseal.authority.x509;

import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.jspecify.annotations.Nullable;

/**
 * What CRLs last said of each certificate. A finding stands until its CRL's next update is due, so
 * a provider's short outage changes nothing.
 */
final class CrlFindings {
  private static final String PARTITION = "crl-findings";

  /** A certificate may name mirrors, but no real one names more. */
  private static final int MAX_ADDRESSES = 3;

  /** {@code failure} says why the last download was of no use. */
  record Finding(
      Revocation revocation, Instant thisUpdate, Instant nextUpdate, @Nullable String failure) {
    private static final Finding NEVER =
        new Finding(Revocation.UNKNOWN, Instant.EPOCH, Instant.EPOCH, null);

    private Finding with(Revocation other, @Nullable String why) {
      return new Finding(other, thisUpdate, nextUpdate, why);
    }
  }

  private final Records records;
  private final Time time;

  CrlFindings(Records records, Time time) {
    this.records = records;
    this.time = time;
  }

  /** The finding as it stands now, without the network. */
  Finding about(X509 certificate) {
    try {
      if (Crl.addresses(certificate).isEmpty()) {
        return Finding.NEVER.with(Revocation.UNCHECKED, null);
      }
    } catch (MalformedException e) {
      return Finding.NEVER.with(Revocation.UNKNOWN, e.rule());
    }
    Finding last = finding(records.get(key(certificate)));
    boolean lapsed = time.now().isAfter(last.nextUpdate()) && !hasExpired(certificate);
    return lapsed && last.revocation() == Revocation.GOOD
        ? last.with(Revocation.UNKNOWN, last.failure())
        : last;
  }

  /** Downloads the CRL that {@code certificate} names, and stores what it says. */
  void refresh(X509 certificate, X509 issuer, Fetcher fetcher, Map<String, Bytes> downloaded) {
    Optional<Item> read = records.get(key(certificate));
    Finding last = finding(read);
    Finding next = last;
    for (String address : addresses(certificate)) {
      try {
        Bytes file = downloaded.get(address);
        if (file == null) {
          file = fetcher.getCrl(Fetcher.url(address), Crl.MAX_BYTES);
          // Certificates that share a CRL mostly come together, so one is enough to hold.
          downloaded.clear();
          downloaded.put(address, file);
        }
        Crl crl = Crl.verify(file, issuer);
        next = following(last, crl, certificate);
        break;
      } catch (IOException | MalformedException | IllegalArgumentException e) {
        next = last.with(last.revocation(), e.getMessage());
      }
    }
    if (!next.equals(last)) {
      // If this loses, another check has just stored its own finding.
      records.commit(Write.over(read, Item.of(key(certificate), next)));
    }
  }

  private static List<String> addresses(X509 certificate) {
    try {
      return Crl.addresses(certificate).stream().limit(MAX_ADDRESSES).toList();
    } catch (MalformedException reportedByAbout) {
      return List.of();
    }
  }

  private Finding following(Finding last, Crl crl, X509 certificate) {
    Revocation said = crl.about(certificate);
    if (said.compareTo(Revocation.ENDED) < 0 && crl.thisUpdate().isBefore(last.thisUpdate())) {
      throw new MalformedException("the CRL is older than one already seen");
    } else if (said == Revocation.GOOD && time.now().isAfter(crl.nextUpdate())) {
      throw new MalformedException("the CRL is out of date");
    }
    // Only a hold can be lifted, and an issuer may drop an expired certificate from its list.
    boolean lasts = last.revocation().compareTo(Revocation.ENDED) >= 0;
    Revocation revocation = lasts ? Collections.max(List.of(last.revocation(), said)) : said;
    return new Finding(revocation, crl.thisUpdate(), crl.nextUpdate(), null);
  }

  private boolean hasExpired(X509 certificate) {
    return time.now().isAfter(certificate.notAfter());
  }

  private static Finding finding(Optional<Item> read) {
    return read.map(item -> item.as(Finding.class)).orElse(Finding.NEVER);
  }

  private static Key key(X509 certificate) {
    return new Key(PARTITION, certificate.fingerprint());
  }
}
