package org.cardseal.documents.table;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.jspecify.annotations.Nullable;

/** JSON and JSON Lines: objects one after another, in an array, or in an object's {@code cards}. */
final class JsonRecords {
  private static final Pattern WRAPPED = Pattern.compile("\\s*\\{\\s*\"cards\"\\s*:\\s*\\[");
  private static final Pattern START = Pattern.compile("\\s*+(?:\\[\\s*+[{\\]]|\\{\\s*+[\"}]|//)");

  private static final String TYPE = "type";

  /** Far more sets of members than optional columns give. It bounds their memory. */
  private static final int MAX_KNOWN = 1000;

  private final String type;
  private final Headers headers;

  /** What the members' names mean, for each set of them that a record has. */
  private final Map<List<String>, List<Headers.Match>> known = new HashMap<>();

  private final Map<String, Heading> headings = new LinkedHashMap<>();
  private final Extract extract = new Extract();

  private JsonRecords(String type, Headers headers) {
    this.type = type;
    this.headers = headers;
  }

  static boolean recognises(String text) {
    return START.matcher(text).lookingAt();
  }

  static Extract read(String text, String type, Headers headers) {
    JsonRecords records = new JsonRecords(type, headers);
    try (JsonParser parser = Json.parser(text)) {
      if (WRAPPED.matcher(text).lookingAt()) {
        parser.nextToken();
        parser.nextToken();
        parser.nextToken();
        records.array(parser);
        if (parser.nextToken() != JsonToken.END_OBJECT) {
          throw new TableException(
              Coded.of("table-json-extra", "The JSON may have nothing beside \"cards\"."));
        }
      }
      while (parser.nextToken() != null) {
        if (parser.isExpectedStartArrayToken()) {
          records.array(parser);
        } else {
          records.add(Json.next(parser));
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      Refusal.Worded place =
          at == null
              ? new Refusal.Worded("", "")
              : new Refusal.Worded(
                  at.getLineNr() + ":" + at.getColumnNr(),
                  " at line " + at.getLineNr() + ", column " + at.getColumnNr());
      throw new TableException(
          Coded.of(
              "table-json-malformed",
              "The JSON is not well-formed, repeats a field or is nested too deeply{}. It may have no comments, and no comma after a last item.",
              place));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records.extract.headings.addAll(records.headings.values());
    records.extract.notes.add(
        Coded.of("table-json", "The file is JSON. Its records are numbered as rows, from 1."));
    return records.extract;
  }

  private void array(JsonParser parser) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      add(Json.next(parser));
    }
  }

  private void add(JsonNode json) {
    int number = extract.entries.size() + 1;
    Map<String, Cell> cells = new HashMap<>();
    if (!(json instanceof ObjectNode record)) {
      extract.add(
          new Extract.Entry(
              number, cells, null, Coded.of("row-not-object", "A JSON object is expected.")));
      return;
    }
    boolean nested = record.valueStream().anyMatch(JsonNode::isContainerNode);
    Coded problem = otherType(record.get(TYPE));
    List<String> names =
        record.propertyStream().map(Map.Entry::getKey).filter(name -> !name.equals(TYPE)).toList();
    for (Headers.Match match : matches(names)) {
      String name = names.get(match.place());
      JsonNode value = record.path(name);
      Column column = match.column();
      boolean isValue = value.isValueNode() && !value.isNull();
      if (column != null && isValue) {
        extract.headers.putIfAbsent(column.name(), name);
        if (cells.put(column.name(), cell(value)) != null) {
          problem = Coded.of("row-field-twice", "two fields give this.").about(column.name());
        }
      } else if (column == null && !nested) {
        extract.ignore(name);
      }
      if (isValue
          && !nested
          && headings.size() < Heading.MOST
          && name.length() <= Heading.LONGEST) {
        headings.computeIfAbsent(match.header(), header -> match.heading(cell(value)));
      }
    }
    for (Column column : headers.columns()) {
      if (problem == null && !nested && column.required() && !cells.containsKey(column.name())) {
        problem = Coded.of("row-field-missing", "this is missing.").about(column.name());
      }
    }
    extract.add(new Extract.Entry(number, cells, nested ? record : null, problem));
  }

  private List<Headers.Match> matches(List<String> names) {
    if (known.size() > MAX_KNOWN) {
      known.clear();
    }
    return known.computeIfAbsent(names, headers::match);
  }

  private @Nullable Coded otherType(@Nullable JsonNode given) {
    if (given == null || given.asText().equals(type)) {
      return null;
    }
    return (type.isEmpty()
            ? Coded.of("row-type-unchosen", "choose this type before the file is read.")
            : Coded.of("row-type-differs", "this is not {}.", type))
        .about(TYPE);
  }

  private static Cell cell(JsonNode value) {
    return value.isIntegralNumber() || (value.isNumber() && Double.isFinite(value.doubleValue()))
        ? Cell.number(value.decimalValue(), "")
        : Cell.text(value.asText());
  }
}
