package org.cardseal.types.vehicle;

import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.issuing.registry.Draft;
import org.cardseal.publishing.batch.BatchExpiry;
import org.cardseal.vehicle.ChipFiles;
import org.cardseal.vehicle.Registration;
import org.jspecify.annotations.Nullable;

/** A registration that is ready to be sealed. */
record VehicleDraft(Registration registration, Imprint imprint) implements Draft {
  @Override
  public String serial() {
    return imprint.value("serial");
  }

  @Override
  public Bytes content() {
    return Bytes.utf8(registration.characterSet().label()).concat(imprint.toJson());
  }

  @Override
  public Sealing seal(SealingContext context) {
    SealKey key = context.key();
    Map<String, Bytes> files =
        new LinkedHashMap<>(
            registration.seal(key.chain().get(0), key.algorithm(), context.sealer()));
    files.put(Imprint.FILE, imprint.toJson());
    LocalDate lastDay = lastDay();
    Instant batchEnd = lastDay == null ? null : BatchExpiry.afterMonthOf(lastDay);
    return new Sealing(ChipFiles.pack(files), lastDay, registration.revocationEntry(), batchEnd);
  }

  private @Nullable LocalDate lastDay() {
    return imprint.value("H").isEmpty() ? null : LocalDate.parse(imprint.value("H"));
  }
}
