package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;

/** An enrolled country, as it is stored. */
record Member(String country, Set<GatewayRole> roles, List<Enrolled> certificates) {
  /** A certificate, and when it was enrolled. */
  record Enrolled(Enrolment.Entry entry, Instant at) {
    DccCertificate certificate() {
      return DccCertificate.of(entry.certificate());
    }
  }

  Member {
    roles = Collections.unmodifiableSet(new TreeSet<>(roles));
    certificates = List.copyOf(certificates);
  }

  List<String> roleTitles() {
    return roles.stream().map(GatewayRole::title).toList();
  }

  Stream<Enrolled> all(CertificateType type) {
    return certificates.stream().filter(enrolled -> enrolled.entry().type() == type);
  }
}
