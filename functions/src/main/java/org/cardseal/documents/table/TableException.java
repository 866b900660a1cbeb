package org.cardseal.documents.table;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/**
 * A whole file is refused. If one of some answers would settle the matter, they come with it, and
 * if a choice of columns would, the file's headers do.
 */
public final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An answer, and what the file would then say. */
  public record Answer(String value, Coded codedMeaning) {
    @JsonProperty
    public String meaning() {
      return codedMeaning.detail();
    }
  }

  private final transient Coded coded;
  private final @Nullable Setting setting;
  private final transient List<Answer> answers;
  private final transient List<Heading> headings;

  public TableException(Coded cause) {
    this(cause, List.of());
  }

  public TableException(Coded cause, List<Heading> headings) {
    this(cause, null, List.of(), headings);
  }

  TableException(Coded cause, @Nullable Setting setting, List<Answer> answers) {
    this(cause, setting, answers, List.of());
  }

  private TableException(
      Coded cause, @Nullable Setting setting, List<Answer> answers, List<Heading> headings) {
    super(cause.detail(), null, false, false);
    coded = cause;
    this.setting = setting;
    this.answers = List.copyOf(answers);
    this.headings = List.copyOf(headings);
  }

  public String sentence() {
    return coded.detail();
  }

  public Coded coded() {
    return coded;
  }

  public Optional<Setting> setting() {
    return Optional.ofNullable(setting);
  }

  public List<Answer> answers() {
    return answers;
  }

  public List<Heading> headings() {
    return headings;
  }
}
