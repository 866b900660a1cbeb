package org.cardseal.authority.keys;

import java.time.Instant;
import java.util.List;
import org.cardseal.authority.x509.CertificateView;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A key as the API shows it. Its name in the key store stays inside.
 *
 * @param sealing those of its {@code types} that it seals now
 * @param acceptUntil null, like {@code certificate}, until it has been given one
 */
public record KeyView(
    String id,
    String state,
    String algorithm,
    List<TypeId> types,
    List<TypeId> sealing,
    @Nullable Instant acceptUntil,
    @Nullable CertificateView certificate) {}
