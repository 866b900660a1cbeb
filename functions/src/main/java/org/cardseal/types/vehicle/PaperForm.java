package org.cardseal.types.vehicle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Type;
import org.cardseal.vehicle.Field;

/** The certificate on A4 (Annexes I and II, chapter II), for the state's own security paper. */
final class PaperForm {
  private static final double MARGIN = 18;
  private static final double WIDTH = Face.A4_WIDTH - 2 * MARGIN;
  private static final double BOTTOM = Face.A4_HEIGHT - MARGIN - 4;
  private static final Box SIGN = new Box(MARGIN, MARGIN, 33, 22);
  private static final double HEADING_X = MARGIN + 39;
  private static final double LABEL_X = MARGIN + 14;
  private static final double VALUE_X = MARGIN + 80;
  private static final double VALUE_WIDTH = MARGIN + WIDTH - VALUE_X;
  private static final double PADDING = 0.9;
  private static final Type VALUE = Type.of(10);
  private static final Type NOTE = Type.of(7).coloured(0x444444);

  private final Imprint imprint;
  private final List<Consumer<Canvas>> pages = new ArrayList<>();
  private double y;

  private PaperForm(Imprint imprint) {
    this.imprint = imprint;
  }

  /** As many pages as the data need. */
  static List<Face> of(Imprint imprint) {
    PaperForm form = new PaperForm(imprint);
    form.heading();
    List<Field> fields = new ArrayList<>(imprint.fields());
    fields.sort(Comparator.comparing(field -> !imprint.isMandatory(field)));
    fields.forEach(form::row);
    return IntStream.range(0, form.pages.size()).mapToObj(form::page).toList();
  }

  private void heading() {
    Flow own = new Flow(new Box(HEADING_X, MARGIN - 1, MARGIN + WIDTH - HEADING_X, 0), 1);
    own.paragraph(VALUE, imprint.union());
    own.paragraph(Type.of(13).bold(), imprint.value("state"));
    own.space(1);
    imprint.titles().forEach(title -> own.paragraph(Type.of(20).bold(), title));
    own.paragraph(VALUE, imprint.value("documentName"));
    own.space(2);
    own.paragraph(VALUE, imprint.value("authority"));
    own.paragraph(VALUE, imprint.value("issuingAuthority"));
    own.paragraph(Type.of(12).bold(), "№ " + imprint.value("serial"));

    Flow others = new Flow(new Box(MARGIN, own.bottom() + 5, WIDTH, 0), 1);
    others.paragraph(NOTE, otherTitles());
    y = others.bottom() + 5;
    pages.add(
        canvas -> {
          CardFaces.drawSign(canvas, SIGN, imprint.state());
          own.draw(canvas);
          others.draw(canvas);
        });
  }

  /** Each is bound by spaces that do not break, so that no title is split between lines. */
  private String otherTitles() {
    List<Wording> others = new ArrayList<>(Wording.all());
    others.removeAll(Wording.of(imprint.state()));
    return others.stream()
        .map(other -> other.title(imprint.part()).replace(' ', '\u00a0'))
        .collect(Collectors.joining("\u00a0· "));
  }

  private void row(Field field) {
    String value = imprint.shown(field);
    double height = VALUE.lines(value, VALUE_WIDTH).size() * VALUE.leading() + 2 * PADDING;
    if (y + height > BOTTOM) {
      pages.add(canvas -> {});
      y = MARGIN;
    }
    double top = y;
    y += height;
    int last = pages.size() - 1;
    Consumer<Canvas> row =
        canvas -> {
          canvas.line(MARGIN, top, MARGIN + WIDTH, top, 0.1, 0x999999);
          canvas.paragraph(MARGIN, top + PADDING, WIDTH, VALUE.bold(), Imprint.code(field));
          canvas.paragraph(LABEL_X, top + PADDING + 0.65, WIDTH, NOTE.sized(8), field.label());
          canvas.paragraph(VALUE_X, top + PADDING, VALUE_WIDTH, VALUE, value);
        };
    pages.set(last, pages.get(last).andThen(row));
  }

  /** Each page bears the document number, so that none can go missing or be swapped unseen. */
  private Face page(int index) {
    String foot = "№ " + imprint.value("serial") + " · " + (index + 1) + "/" + pages.size();
    return new Face(
        "paper",
        Face.A4_WIDTH,
        Face.A4_HEIGHT,
        pages
            .get(index)
            .andThen(canvas -> canvas.centred(Face.A4_WIDTH / 2, BOTTOM + 7, NOTE, foot)));
  }
}
