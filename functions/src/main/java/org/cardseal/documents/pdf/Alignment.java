package org.cardseal.documents.pdf;

import java.util.List;
import org.cardseal.bytes.Bytes;

/** A test card that shows how far a printer is out, and so which {@link Offset} corrects it. */
public final class Alignment {
  /** Between the frame and each edge of the card. */
  private static final int INSET = 5;

  private static final double THIN = 0.15;
  private static final Type SMALL = Type.of(Canvas.LEAST_POINTS);

  private Alignment() {}

  /** Enough cards of this size to fill one page on both sides. */
  public static Bytes of(Face size, Arrangement arrangement, Offset offset) {
    List<Face> card =
        List.of(
            face(
                size,
                "Front",
                offset.x(),
                offset.y(),
                "Each side of this frame should lie 5 mm from the edge or the cut. If it lies too far left or too high, add the difference to the offset."),
            face(
                size,
                "Back",
                offset.backX(),
                offset.backY(),
                "Hold the paper up to the light. Read where the front's centre lies on these scales, and add that to the back's offset."));
    PrintRun run = new PrintRun(Artworks.none());
    for (int i = 0; i < arrangement.cardsAPage(size); i++) {
      run.add(card);
    }
    return run.write(arrangement, offset);
  }

  private static Face face(Face size, String name, double right, double down, String advice) {
    Box frame = size.box().grown(-INSET);
    Box text = frame.grown(-1);
    String heading = "%s. Offset: %s mm right, %s mm down.".formatted(name, right, down);
    return new Face(
        name,
        size.width(),
        size.height(),
        canvas -> {
          canvas.outline(frame, THIN, 0);
          double y = canvas.paragraph(text.x(), text.y(), text.width(), Type.of(8).bold(), heading);
          canvas.paragraph(text.x(), y, text.width(), SMALL, advice);
          scales(canvas, size.width() / 2, size.height() / 2);
          canvas.line(text.x(), text.bottom() - 1, text.x() + 50, text.bottom() - 1, 0.6, 0);
          canvas.text(
              text.x(), text.bottom() - 2, SMALL, "At actual size, this bar is 50 mm long.");
        });
  }

  private static void scales(Canvas canvas, double x, double y) {
    int reach = Offset.MAX;
    canvas.line(x - reach, y, x + reach, y, THIN, 0);
    canvas.line(x, y - reach, x, y + reach, THIN, 0);
    for (int step = -reach; step <= reach; step++) {
      canvas.line(x + step, y - 0.6, x + step, y + 0.6, THIN, 0);
      canvas.line(x - 0.6, y + step, x + 0.6, y + step, THIN, 0);
    }
    canvas.centred(x - reach - 2.5, y + 0.7, SMALL, "−" + reach);
    canvas.centred(x + reach + 2.5, y + 0.7, SMALL, "+" + reach);
    canvas.centred(x, y - reach - 1, SMALL, "−" + reach);
    canvas.centred(x, y + reach + 2.5, SMALL, "+" + reach);
  }
}
