package org.cardseal.documents.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;

/**
 * How a form field asks for its text to be set (ISO 32000-1 12.7.3.3).
 *
 * @param given false if it says nothing of its font
 * @param points 0 if the size is automatic
 * @param cmyk the colour's four inks, if it was given so
 * @param across as in {@link Place}, as is {@code down}
 */
public record FieldStyle(
    boolean given,
    double points,
    boolean bold,
    int rgb,
    List<Float> cmyk,
    double across,
    double down) {
  static final FieldStyle NONE = new FieldStyle(false, 0, false, 0, List.of(), 0, 0);

  /** No face has room for larger type. */
  private static final double MAX_POINTS = 200;

  /** Acrobat calls Helvetica Bold "HeBo". */
  private static final Pattern BOLD = Pattern.compile("(?i:bold)|^(He|Ti|Co)Bo$");

  static FieldStyle of(PDField field, PDAnnotationWidget widget) throws IOException {
    PDVariableText text = field instanceof PDVariableText variable ? variable : null;
    COSDictionary own = widget.getCOSObject();
    String inherited = text == null ? "" : Objects.toString(text.getDefaultAppearance(), "");
    int alignment = own.getInt(COSName.Q, text == null ? 0 : text.getQ());
    String font = "";
    double points = 0;
    List<Float> colour = List.of(0f);
    List<COSBase> operands = new ArrayList<>();
    byte[] appearance = own.getString(COSName.DA, inherited).getBytes(ISO_8859_1);
    for (Object token : new PDFStreamParser(appearance).parse()) {
      if (token instanceof Operator operator) {
        List<Float> numbers = numbersIn(operands);
        String use = operator.getName() + numbers.size();
        if (use.equals("Tf1") && operands.get(0) instanceof COSName name) {
          font = fontName(field.getAcroForm(), name);
          points = Math.min(Math.abs(numbers.get(0)), MAX_POINTS);
        } else if (List.of("g1", "rg3", "k4").contains(use)) {
          colour = numbers.stream().map(value -> Math.max(0f, Math.min(1f, value))).toList();
        }
        operands.clear();
      } else if (token instanceof COSBase operand) {
        operands.add(operand);
      }
    }
    // As in a PDF viewer, a field of one line holds its text in the middle.
    boolean oneLine = !font.isEmpty() && !(field instanceof PDTextField box && box.isMultiline());
    return new FieldStyle(
        !font.isEmpty(),
        points,
        BOLD.matcher(font).find(),
        rgb(colour),
        colour.size() == 4 ? colour : List.of(),
        Math.max(0, Math.min(2, alignment)) / 2.0,
        oneLine ? 0.5 : 0);
  }

  Place place(Box box, Type usual) {
    Type type = new Type(points == 0 ? usual.points() : points, given ? bold : usual.isBold(), rgb);
    return new Place(box, type, across, down);
  }

  private static List<Float> numbersIn(List<COSBase> operands) {
    return operands.stream()
        .filter(COSNumber.class::isInstance)
        .map(operand -> ((COSNumber) operand).floatValue())
        .toList();
  }

  /** The name of the font's file if the form has it, and else the form's own name for it. */
  private static String fontName(PDAcroForm form, COSName name) {
    return Optional.ofNullable(form.getCOSObject().getCOSDictionary(COSName.DR))
        .map(resources -> resources.getCOSDictionary(COSName.FONT))
        .map(fonts -> fonts.getCOSDictionary(name))
        .map(font -> font.getNameAsString(COSName.BASE_FONT))
        .orElse(name.getName());
  }

  private static int rgb(List<Float> colour) {
    int rgb = 0;
    for (int i = 0; i < 3; i++) {
      float light =
          colour.size() == 4
              ? (1 - colour.get(i)) * (1 - colour.get(3))
              : colour.get(i % colour.size());
      rgb = (rgb << 8) | Math.round(255 * light);
    }
    return rgb;
  }
}
