package org.cardseal.federation.authorities;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.federation.notification.NotifiedTypes;
import org.cardseal.trust.TypeId;

/** The types for which another authority can be trusted, and how each is imported. */
public record ImportableTypes(NotifiedTypes notified, List<ByCertificate> byCertificate) {
  /**
   * A type whose issuers have no notification. They publish a signer's or a CA's certificate, and
   * perhaps a CRL.
   *
   * @param signerEntry makes the revocation entry of a signer from its certificate's serial number
   */
  public record ByCertificate(TypeId type, UnaryOperator<Bytes> signerEntry) {
    List<TypeId> names() {
      return List.of(type, type.ca());
    }
  }

  public ImportableTypes {
    byCertificate = List.copyOf(byCertificate);
  }

  /** The first of {@link #byCertificate} that one of {@code types} names, itself or as its CA. */
  public Optional<ByCertificate> byCertificateAmong(List<TypeId> types) {
    return byCertificate.stream()
        .filter(one -> !Collections.disjoint(one.names(), types))
        .findFirst();
  }

  List<TypeId> names() {
    return Stream.concat(
            notified.types().stream(), byCertificate.stream().flatMap(one -> one.names().stream()))
        .toList();
  }
}
