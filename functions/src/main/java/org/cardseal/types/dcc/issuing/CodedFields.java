package org.cardseal.types.dcc.issuing;

import java.util.Optional;
import java.util.regex.Pattern;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.types.dcc.valuesets.Codes;

/** Holds a new certificate's codes to the value sets (Annex II). */
final class CodedFields {
  /** Annex II 3 and 4: a registry's prefix, then its identifier of the trial. */
  private static final Pattern TRIAL = Pattern.compile("CT_[A-Za-z]{2,}[!-~]*[0-9][!-~]*");

  private CodedFields() {}

  static void check(Submission request, Codes codes) {
    Fields entry = request.entry();
    Faults faults = new Faults();
    for (CodeSystem system : CodeSystem.values()) {
      faults.check(
          () -> {
            if (entry.has(system.field())
                && (system == CodeSystem.COUNTRY || system.isUsedIn(request.group()))) {
              check(entry, system, Entries.code(entry, system.field()), codes);
            } else if (system == CodeSystem.DISEASE) {
              check(entry, system, CodeSystem.COVID_19, codes);
            }
          });
    }
    faults.refuseIfAny();
  }

  private static void check(Fields entry, CodeSystem system, String code, Codes codes) {
    boolean trial =
        (system == CodeSystem.PRODUCT || system == CodeSystem.MANUFACTURER)
            && TRIAL.matcher(code).matches();
    Optional<Refusal> objection = trial ? Optional.empty() : codes.objection(system, code);
    if (objection.isPresent()) {
      throw entry.about(
          system.field(),
          system == CodeSystem.COUNTRY
              ? objection
                  .get()
                  .adding(
                      Coded.of(
                          "country-needs-two-letters",
                          "A country is given by its two letters, such as HU."))
              : objection.get());
    }
  }
}
