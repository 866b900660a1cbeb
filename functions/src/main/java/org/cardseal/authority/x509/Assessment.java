package org.cardseal.authority.x509;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/**
 * What the checks found of a seal's certificate.
 *
 * @param shortfall why it is not qualified; null if it is
 * @param basis null if neither a trusted list nor an admin has named its CA
 * @param revocation the worst finding along the chain
 * @param remarks sentences for the operator about its revocation
 */
public record Assessment(
    X509 certificate,
    @Nullable Coded shortfall,
    @Nullable Basis basis,
    Revocation revocation,
    List<Coded> remarks) {
  public Assessment {
    remarks = List.copyOf(remarks);
  }

  public boolean qualified() {
    return shortfall == null;
  }

  /**
   * The same, for a key that is known not to be in a qualified device, whatever its certificate
   * says.
   */
  public Assessment disqualified(Coded why) {
    return new Assessment(certificate, why, null, revocation, remarks);
  }

  List<Coded> notes() {
    return Stream.concat(
            remarks.stream(),
            Stream.ofNullable(shortfall)
                .map(why -> Coded.of("not-qualified", "Not qualified: {}.", why)))
        .toList();
  }
}
