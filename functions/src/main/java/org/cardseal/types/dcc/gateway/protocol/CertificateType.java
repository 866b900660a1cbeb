package org.cardseal.types.dcc.gateway.protocol;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of certificate in the gateway's trust list, under their names there. */
public enum CertificateType {
  /** A back end's TLS client certificate. */
  AUTHENTICATION,
  /** Signs what a back end uploads. */
  UPLOAD,
  /** A country's certificate authority. */
  CSCA,
  /** Signs COVID certificates. */
  DSC;

  public static Optional<CertificateType> named(String name) {
    return Arrays.stream(values()).filter(type -> type.name().equalsIgnoreCase(name)).findFirst();
  }
}
