package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Clocks;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.TrustItem;

/** The certificates that the gateway gives to every country. */
public final class GatewayTrustList {
  private final Members members;
  private final SignerStore signers;

  public GatewayTrustList(Members members, SignerStore signers) {
    this.members = members;
    this.signers = signers;
  }

  /** The countries that have a certificate which counts. */
  List<String> countries() {
    return members.all().stream()
        .filter(member -> member.certificates().stream().anyMatch(members::counts))
        .map(Member::country)
        .toList();
  }

  /** In the order of their kids. With {@code since}, only those that have changed from then on. */
  List<TrustItem> items(
      Set<CertificateType> types, Predicate<String> countries, Optional<Instant> since) {
    // A date that a wrong clock gave says nothing of what the reader has, so it is told everything.
    Instant from = since.filter(date -> !Clocks.isAhead(date, members.now())).orElse(Instant.MIN);
    Predicate<Instant> recent = time -> !time.isBefore(from);
    List<TrustItem> items = new ArrayList<>();
    for (Member member : members.all()) {
      for (Member.Enrolled enrolled : member.certificates()) {
        Enrolment.Entry entry = enrolled.entry();
        if (countries.test(member.country())
            && types.contains(entry.type())
            && recent.test(enrolled.at())
            && members.counts(enrolled)) {
          items.add(
              TrustItem.of(entry.type(), enrolled.certificate(), enrolled.at(), entry.signature()));
        }
      }
    }
    if (types.contains(CertificateType.DSC)) {
      for (SignerStore.Stored dsc : signers.all()) {
        // Only a reader that asks what has changed is told of deletions.
        boolean shown =
            dsc.deletedAt() == null
                ? recent.test(dsc.addedAt())
                : since.isPresent() && recent.test(dsc.deletedAt());
        if (shown && countries.test(dsc.country())) {
          DccCertificate certificate = DccCertificate.of(dsc.certificate());
          items.add(TrustItem.of(CertificateType.DSC, certificate, dsc.addedAt(), dsc.signature()));
        }
      }
    }
    items.sort(Comparator.comparing(TrustItem::kid));
    return items;
  }
}
