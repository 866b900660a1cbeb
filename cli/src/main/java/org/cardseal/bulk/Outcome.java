package org.cardseal.bulk;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.documents.table.Table;

/** What has become of one row so far. */
public final class Outcome {
  /** As the report spells it, in lower case. */
  public enum State {
    /** The row is sound, and nothing has been done about it. */
    NOT_DONE,
    REFUSED,
    ISSUED,
    ALREADY_ISSUED,
    REVOKED,
    ALREADY_REVOKED
  }

  final Table.Row row;
  final List<String> messages;
  State state;
  String serial;
  String id = "";

  /** The name of its files, without their extensions; empty if it has none. */
  String file = "";

  Outcome(Table.Row row) {
    this.row = row;
    messages = new ArrayList<>(row.problems());
    state = messages.isEmpty() ? State.NOT_DONE : State.REFUSED;
    serial = row.values().path("serial").asText();
  }

  public static List<Outcome> of(Table table) {
    return table.rows().stream().map(Outcome::new).toList();
  }

  public static List<Outcome> in(State state, List<Outcome> outcomes) {
    return outcomes.stream().filter(outcome -> outcome.state == state).toList();
  }

  /** Its messages, as "Row 14, expires: ...". */
  public List<String> sentences() {
    return messages.stream()
        .map(text -> "Row " + row.number() + (text.matches("\\S+: .*") ? ", " : ": ") + text)
        .toList();
  }

  void refuse(String problem) {
    state = State.REFUSED;
    messages.add(problem);
  }
}
