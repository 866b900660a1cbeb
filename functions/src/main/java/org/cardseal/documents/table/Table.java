package org.cardseal.documents.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.cardseal.platform.input.Coded;

/**
 * What was understood of a file.
 *
 * @param headers the header under which each column was found, by the column's name
 * @param ignored the headers that name no column
 * @param headings both kinds of header, in the file's order
 * @param codedNotes how the file was read
 */
public record Table(
    Map<String, String> headers,
    List<String> ignored,
    List<Heading> headings,
    List<Coded> codedNotes,
    List<Row> rows) {

  public List<String> notes() {
    return Coded.details(codedNotes);
  }

  /**
   * One credential. Its JSON leaves out the coded lists that are empty, as most are.
   *
   * @param number as a spreadsheet shows it; in JSON, the record's place
   * @param values the request, with its type; to be sent only if there are no problems
   * @param codedProblems each has the column as its field, if it is about one, as a warning does
   */
  public record Row(
      int number,
      ObjectNode values,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Coded> codedProblems,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Coded> codedWarnings) {
    @JsonProperty
    public List<String> problems() {
      return Coded.details(codedProblems);
    }

    @JsonProperty
    public List<String> warnings() {
      return Coded.details(codedWarnings);
    }

    /** Leaves out the values, so that names cannot reach a log. */
    @Override
    public String toString() {
      return "Row " + number;
    }
  }
}
