package org.cardseal.types.vehicle;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.documents.table.Column;
import org.cardseal.vehicle.Field;
import org.cardseal.vehicle.Registration;

/** A table of registrations: a column for each harmonised code, and three for the options. */
final class VehicleColumns {
  static final List<Column> ALL = all();

  private VehicleColumns() {}

  /** What the form calls the field with this code. */
  static String label(String code) {
    return ALL.stream()
        .filter(column -> column.name().equals(code))
        .findFirst()
        .orElseThrow()
        .label();
  }

  private static List<Column> all() {
    List<Column> columns = new ArrayList<>();
    columns.add(Column.serial("serial", "Document number").or("Serial number"));
    columns.add(
        option("part", "Part", VehicleRequest.PARTS)
            .hint("Leave this empty if your state's certificate has one part."));
    columns.add(
        option("edition", "Edition", VehicleRequest.EDITIONS)
            .hint("The directive of 2003, unless you choose the 2025 draft, which is not law."));
    columns.add(
        option("characterSet", "Character set", VehicleRequest.CHARACTER_SETS)
            .hint("Found from the text if empty. Latin-2 must be chosen, and needs edition 2025."));
    List<Field> fields = Registration.inputs(1, Registration.Edition.DRAFT_2025);
    // The harmonised codes come first. The names of the state and the authority are seldom typed.
    fields.stream().filter(Imprint::isHarmonised).forEach(field -> columns.add(coded(field)));
    for (Field field : fields) {
      if (!Imprint.isHarmonised(field) && !field.code().equals("serial")) {
        Column name =
            Column.text(field.code(), field.label()).optional().section(Column.OPTIONAL_DETAILS);
        columns.add(
            field.need() == Field.Need.REQUIRED ? name.hint("If empty, your own is used.") : name);
      }
    }
    return List.copyOf(columns);
  }

  private static Column option(String name, String label, List<String> choices) {
    return Column.text(name, label)
        .optional()
        .choices(choices)
        .section("Part, edition and character set");
  }

  private static Column coded(Field field) {
    String unit = field.unit().isEmpty() ? "" : " (" + field.unit() + ")";
    String label = field.code() + " " + field.label() + unit;
    Column column =
        switch (field.kind()) {
          case DATE -> Column.date(field.code(), label);
          case WHOLE, DECIMAL -> Column.number(field.code(), label);
          case TEXT -> Column.text(field.code(), label);
          case FLAG -> Column.text(field.code(), label).choices(List.of("0", "1", "2"));
        };
    boolean inPartTwo = Field.ofPart(2).stream().anyMatch(f -> f.code().equals(field.code()));
    boolean required = field.need() == Field.Need.REQUIRED;
    return (required && inPartTwo ? column : column.optional())
        .or(field.label())
        .hint(hint(field, required && !inPartTwo))
        .section(isUsual(field) ? "" : Column.OPTIONAL_DETAILS);
  }

  /** A holder's other names are optional only because a business has none. */
  private static boolean isUsual(Field field) {
    return field.need() != Field.Need.OPTIONAL || field.code().equals("C.1.2");
  }

  private static String hint(Field field, boolean neededInPartOne) {
    if (field.kind() == Field.Kind.FLAG) {
      return "Needed, except in Part II. The holder is the owner (0), is not (1), or is not"
          + " identified as the owner (2).";
    } else if (Registration.DRAFT_REQUIRES.contains(field.code())) {
      return "Needed with edition 2025.";
    } else if (field.path().isEmpty()) {
      return "Only with edition 2025. It is printed, and not on the chip.";
    } else if (isUsual(field) && field.need() != Field.Need.REQUIRED) {
      return "Leave it empty if it does not apply.";
    }
    return neededInPartOne ? "Needed, except in Part II." : "";
  }
}
