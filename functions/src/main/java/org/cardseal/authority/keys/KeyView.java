package org.cardseal.authority.keys;

import java.time.Instant;
import java.util.List;
import org.cardseal.authority.csc.ProviderUse;
import org.cardseal.authority.x509.CertificateView;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A key as the API shows it. Its name in the key store stays inside.
 *
 * @param sealing those of its {@code types} that it seals now
 * @param acceptUntil null, like {@code certificate}, until it has been given one
 * @param store null unless it is adopted
 */
public record KeyView(
    String id,
    String state,
    String algorithm,
    List<TypeId> types,
    List<TypeId> sealing,
    @Nullable Instant acceptUntil,
    @Nullable CertificateView certificate,
    @Nullable Store store) {

  /**
   * Where an adopted key is.
   *
   * @param kind pkcs11 or csc
   * @param address the module's path, or the provider's URL
   * @param name the key's label, or the credential's identifier
   * @param callsPerMinute the rate that the provider's contract sets, if any
   * @param signatures those that the provider has made, by month
   */
  public record Store(
      String kind,
      String address,
      @Nullable String token,
      String name,
      @Nullable String tokenUrl,
      @Nullable Integer callsPerMinute,
      @Nullable List<ProviderUse.Month> signatures) {}
}
