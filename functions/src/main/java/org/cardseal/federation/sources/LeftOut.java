package org.cardseal.federation.sources;

import java.util.List;
import java.util.Objects;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;

/** What the publisher last refused to take from the sources, for the status. */
public final class LeftOut {
  private static final Key KEY = new Key("publisher", "left-out");

  private record Refusals(List<String> sentences, List<Coded> codedSentences) {
    Refusals {
      codedSentences =
          Objects.requireNonNullElse(
              codedSentences,
              sentences.stream()
                  .map(english -> Coded.of("left-out", "Something is left out.").saying(english))
                  .toList());
    }
  }

  private final Records records;

  public LeftOut(Records records) {
    this.records = records;
  }

  List<Coded> sentences() {
    return records.get(KEY).map(item -> item.as(Refusals.class).codedSentences()).orElse(List.of());
  }

  void store(List<Coded> all) {
    List<Coded> sentences =
        SourceWarnings.few(
            all,
            rest ->
                Coded.of(
                    "more-left-out",
                    "Another {} seals or authorities from sources are left out.",
                    rest));
    if (!sentences.equals(sentences())) {
      records.commit(
          new Write.Put(Item.of(KEY, new Refusals(Coded.details(sentences), sentences))));
    }
  }
}
