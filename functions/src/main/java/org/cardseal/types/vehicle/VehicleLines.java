package org.cardseal.types.vehicle;

import java.util.List;
import java.util.Map;
import org.cardseal.types.ClaimLines;

/** A vehicle card's claims as text. Its fields go by their harmonised codes. */
public final class VehicleLines implements ClaimLines {
  @Override
  public List<String> of(Map<String, Object> claims) {
    return claims.entrySet().stream()
        .flatMap(
            claim ->
                claim.getKey().equals("fields") && claim.getValue() instanceof List<?> fields
                    ? fields.stream().map(field -> line((Map<?, ?>) field))
                    : ClaimLines.plain(claim.getKey(), claim.getValue()))
        .toList();
  }

  private static String line(Map<?, ?> field) {
    String unit = field.containsKey("unit") ? " " + field.get("unit") : "";
    String meaning = field.containsKey("meaning") ? ", " + field.get("meaning") : "";
    return "%s (%s): %s%s%s"
        .formatted(field.get("code"), field.get("label"), field.get("value"), unit, meaning);
  }
}
