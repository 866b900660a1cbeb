package org.cardseal.app.status;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.cardseal.authority.keys.KeyView;
import org.cardseal.authority.keys.KeyViews;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.keys.Seals;
import org.cardseal.authority.trustedlists.ListDesk;
import org.cardseal.authority.x509.Assessment;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Revocation;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.SealFault;
import org.cardseal.trust.TypeId;

/** Warnings about the seals: their certificates, their stores, and the lists that judge them. */
public final class SealHealth {
  private final Keyring keyring;
  private final Seals seals;
  private final Supplier<CertificateChecks> newChecks;
  private final ListDesk lists;

  public SealHealth(
      Keyring keyring, Seals seals, Supplier<CertificateChecks> newChecks, ListDesk lists) {
    this.keyring = keyring;
    this.seals = seals;
    this.newChecks = newChecks;
    this.lists = lists;
  }

  List<KeyView> keys() {
    return new KeyViews(keyring, seals, newChecks).all();
  }

  List<Coded> warnings(Instant now) {
    CertificateChecks checks = newChecks.get();
    List<Coded> warnings = new ArrayList<>();
    Set<TypeId> unsealed = new TreeSet<>(Comparator.comparing(TypeId::name));
    for (SealKey key : keyring.seals()) {
      if (key.chain().isEmpty()) {
        continue;
      }
      Assessment found = key.assess(checks);
      if (key.state() == SealKey.State.ACTIVE) {
        warnings.addAll(ofActive(key, found, now));
      }
      // An expired certificate gets no warning: nothing can be done, so the warning would never
      // end.
      if (now.isBefore(key.certificate().notAfter())) {
        if (key.listed() && found.revocation() == Revocation.UNKNOWN) {
          warnings.add(
              Coded.of(
                  "seal-revocation-unknown",
                  "There is no current CRL or OCSP response for the certificate of key {}.{}",
                  key.id(),
                  typesOf(key)));
        } else if (found.revocation() == Revocation.COMPROMISED) {
          warnings.add(
              Coded.of(
                  "seal-certificate-revoked",
                  "The certificate of key {} is revoked, so its cards do not verify.{}",
                  key.id(),
                  typesOf(key)));
        }
        unsealed.addAll(key.state() == SealKey.State.CERTIFIED ? List.of() : key.types());
      }
    }
    unsealed.retainAll(keyring.sealedTypes());
    unsealed.removeIf(type -> keyring.active(type).isPresent());
    unsealed.forEach(
        type ->
            warnings.add(
                Coded.of(
                    "type-without-seal", "No key is active for {}, so none can be issued.", type)));
    warnings.addAll(lists.warnings());
    return warnings;
  }

  /** A clerk knows a seal by what it seals, and not by its identifier. */
  static Refusal.Worded typesOf(SealKey key) {
    return Reasons.unsaid(String.join(" ", TypeId.names(key.types())));
  }

  private List<Coded> ofActive(SealKey key, Assessment found, Instant now) {
    List<Coded> warnings = new ArrayList<>();
    Instant end = key.certificate().notAfter();
    if (end.isBefore(now.plus(StatusReport.NOTICE))) {
      warnings.add(
          Coded.of(
              "seal-certificate-ending",
              "The certificate of key {} ends at {}, and with it the key's sealing.{}",
              key.id(),
              end,
              typesOf(key)));
    }
    seals
        .fault(key)
        .map(SealFault::reason)
        .ifPresent(
            why ->
                warnings.add(
                    Coded.of(
                        "seal-does-not-sign",
                        "Key {} seals nothing, as {}. Its cards stay valid.{}",
                        key.id(),
                        why,
                        typesOf(key))));
    // Its CA is a known provider's, so the authority will have bought it as a qualified seal.
    Coded shortfall = found.shortfall();
    if (shortfall != null && found.basis() != null && key.certificate().claimsToBeQualified()) {
      warnings.add(
          Coded.of(
              "seal-not-qualified",
              "The seals of key {} are not qualified: {}. Ask the provider.{}",
              key.id(),
              shortfall,
              typesOf(key)));
    }
    return warnings;
  }
}
