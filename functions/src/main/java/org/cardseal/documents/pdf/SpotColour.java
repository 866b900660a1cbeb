package org.cardseal.documents.pdf;

import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBoolean;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.shading.PDShading;
import org.apache.pdfbox.pdmodel.graphics.shading.PDShadingType2;

/**
 * An ink that a press knows by name.
 *
 * @param rgb what screens and other printers show in its place, as 0xRRGGBB
 */
public record SpotColour(String name, int rgb) {
  /** From the full ink at {@code from} to none at {@code to}, in points from the left. */
  PDShading fade(float from, float to, Inks inks) {
    PDShadingType2 shading = new PDShadingType2(new COSDictionary());
    shading.setShadingType(PDShading.SHADING_TYPE2);
    shading.getCOSObject().setItem(COSName.COLORSPACE, separation(inks));
    shading.getCOSObject().setItem(COSName.FUNCTION, ramp(numbers(0), numbers(1), 2));
    shading.setCoords(numbers(to, 0, from, 0));
    shading.setExtend(new COSArray(List.of(COSBoolean.TRUE, COSBoolean.TRUE)));
    return shading;
  }

  /** Its colour space (ISO 32000-1 8.6.6.4). */
  COSArray separation(Inks inks) {
    COSArray ink = new COSArray();
    ink.add(COSName.SEPARATION);
    ink.add(COSName.getPDFName(name));
    ink.add(inks.forPress() ? COSName.DEVICECMYK : COSName.DEVICERGB);
    ink.add(
        ramp(
            numbers(inks.of(Inks.WHITE).getComponents()),
            numbers(inks.of(rgb).getComponents()),
            1));
    return ink;
  }

  /** An exponential interpolation function (ISO 32000-1 7.10.3). */
  private static COSDictionary ramp(COSArray atZero, COSArray atOne, int exponent) {
    COSDictionary function = new COSDictionary();
    function.setInt(COSName.FUNCTION_TYPE, 2);
    function.setItem(COSName.DOMAIN, numbers(0, 1));
    function.setItem(COSName.C0, atZero);
    function.setItem(COSName.C1, atOne);
    function.setInt(COSName.N, exponent);
    return function;
  }

  private static COSArray numbers(float... values) {
    COSArray array = new COSArray();
    array.setFloatArray(values);
    return array;
  }
}
