package org.cardseal.types.dcc.issuing;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Cwt;
import org.cardseal.dcc.DccFormat;
import org.cardseal.dcc.Group;
import org.cardseal.issuing.registry.Draft;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.publishing.batch.BatchExpiry;
import org.cardseal.trust.Signer;
import org.cardseal.types.dcc.valuesets.Codes;

/** A well-formed certificate. {@link #check} applies the rules that need the time or the signer. */
final class DccDraft implements Draft {
  private static final String SCHEMA_VERSION = "1.3.3";
  private static final List<String> RELEASED_VERSIONS =
      List.of(
          "1.0.0", "1.0.1", "1.1.0", "1.2.0", "1.2.1", "1.3.0", "1.3.1", "1.3.2", SCHEMA_VERSION);

  /** Annex II 3 and 4: a registry's prefix, then its identifier of the trial. */
  private static final Pattern TRIAL = Pattern.compile("CT_[A-Za-z]{2,}[!-~]*[0-9][!-~]*");

  /** A testing centre's clock may be this far ahead of ours. */
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  /** Where a day starts first. */
  private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);

  private final Submission request;
  private final Codes codes;
  private final CborMap holder;
  private final CborMap entry;
  private final Lifetime lifetime;
  private final Uci identifier;

  DccDraft(Submission request, Identifiers identifiers, Codes codes) {
    this.request = request;
    this.codes = codes;
    CborMap name = Clause.under("Annex V 3.2", () -> Holder.name(request));
    holder =
        CborMap.EMPTY
            .with("ver", Cbor.of(Clause.under("Annex V 3.1", () -> version(request.top(), name))))
            .with("nam", name)
            .with(
                "dob", Cbor.of(Clause.under("Annex V 3.2", () -> Holder.birthDate(request.top()))));
    entry = Entries.read(request.group(), request.entry(), identifiers.authority().name());
    lifetime = Lifetime.read(request);
    identifier = Clause.under("Annex III 3", () -> identifiers.of(request, content()));
  }

  @Override
  public String serial() {
    return identifier.registered();
  }

  @Override
  public Bytes content() {
    return Cbor.array(holder, entry, Cbor.of(Objects.toString(lifetime.asked(), ""))).encode();
  }

  @Override
  public void check(Signer signer, Instant now) {
    if (!request.group().isAllowedBy(signer.keyPurposes())) {
      throw Refusal.conflict(
              "signer-kind-not-allowed",
              "the active signer's key usage does not allow {} certificates (Annex IV 5.3).",
              request.group().name().toLowerCase(Locale.ROOT))
          .about("type");
    }
    checkCodes();
    checkItHasHappened(now);
    lifetime.end(signer, now);
  }

  @Override
  public Sealing seal(SealingContext context) {
    Signer signer = context.signer();
    long end = lifetime.end(signer, context.now());
    CborMap certificate =
        holder.with(
            request.group().key(), Cbor.array(entry.with("ci", Cbor.of(identifier.text()))));
    Cwt token =
        new Cwt(signer.issuer().country(), context.now().getEpochSecond(), end, certificate);
    DccFormat.Issued issued =
        DccFormat.HC1.seal(
            token,
            context.key().algorithm(),
            signer.thumbprint(),
            context.sealer(),
            new JvmCrypto());
    LocalDate lastDay = LocalDate.ofInstant(Instant.ofEpochSecond(end), ZoneOffset.UTC);
    // A batch has one expiry (Annex I 9.3.1).
    return new Sealing(
        issued.code(), lastDay, issued.revocationEntry(), BatchExpiry.afterDay(lastDay));
  }

  /** The schemas before 1.3 differ in what they demand, and those before 1.3.3 may demand fnt. */
  private static String version(Fields request, CborMap name) {
    String asked = request.has("ver") ? request.choice("ver", RELEASED_VERSIONS) : SCHEMA_VERSION;
    return asked.startsWith("1.3.") && name.find("fnt") != null ? asked : SCHEMA_VERSION;
  }

  private void checkCodes() {
    for (CodeSystem system : CodeSystem.values()) {
      if (system.isUsedIn(request.group())
          && entry.find(system.field()) instanceof Cbor.Text code) {
        boolean trial =
            (system == CodeSystem.PRODUCT || system == CodeSystem.MANUFACTURER)
                && TRIAL.matcher(code.value()).matches();
        Optional<Refusal> objection =
            trial ? Optional.empty() : codes.objection(system, code.value());
        if (objection.isPresent()) {
          throw request.entry().about(system.field(), objection.get());
        }
      }
    }
  }

  private void checkItHasHappened(Instant now) {
    String field =
        switch (request.group()) {
          case VACCINATION -> "dt";
          case TEST -> "sc";
          case RECOVERY -> "fr";
        };
    String when = entry.text(field);
    Instant start =
        request.group() == Group.TEST
            ? OffsetDateTime.parse(when).toInstant()
            : LocalDate.parse(when).atStartOfDay().toInstant(EARLIEST_ZONE);
    if (start.isAfter(now.plus(CLOCK_TOLERANCE))) {
      throw request
          .entry()
          .invalid(
              field,
              "in-the-future",
              "{} is in the future ({}).",
              when,
              Entries.clause(request.group()));
    }
  }
}
