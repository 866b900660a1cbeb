package org.cardseal.documents.pdf;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.cardseal.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** What all the pages of one PDF share, so that each is in the file once. */
final class Assets {
  interface Maker {
    PDFormXObject make() throws IOException;
  }

  final PDDocument document;
  final Inks inks;

  private final Map<Typeface, PDType0Font> fonts = new EnumMap<>(Typeface.class);
  private final Map<String, PDFormXObject> forms = new HashMap<>();
  private final Map<Bytes, PDImageXObject> photos = new HashMap<>();
  private @Nullable PDColorSpace srgb;

  Assets(PDDocument document, Inks inks) {
    this.document = document;
    this.inks = inks;
  }

  PDType0Font font(Typeface typeface) throws IOException {
    PDType0Font font = fonts.get(typeface);
    if (font == null) {
      font = typeface.embedIn(document);
      fonts.put(typeface, font);
    }
    return font;
  }

  PDFormXObject form(String key, Maker maker) throws IOException {
    PDFormXObject form = forms.get(key);
    if (form == null) {
      form = maker.make();
      forms.put(key, form);
    }
    return form;
  }

  /**
   * For a press it is marked as sRGB, and the shop separates it. Without the profile of the shop's
   * own press and stock, that would spoil the colour of skin.
   */
  PDImageXObject photo(Bytes jpeg) throws IOException {
    PDImageXObject photo = photos.get(jpeg);
    if (photo == null) {
      photo = JPEGFactory.createFromByteArray(document, jpeg.toArray());
      if (inks.forPress()) {
        photo.setColorSpace(srgb());
      }
      photos.put(jpeg, photo);
    }
    return photo;
  }

  private PDColorSpace srgb() throws IOException {
    if (srgb == null) {
      byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
      PDStream stream =
          new PDStream(document, new ByteArrayInputStream(profile), COSName.FLATE_DECODE);
      stream.getCOSObject().setInt(COSName.N, 3);
      srgb = PDColorSpace.create(new COSArray(List.of(COSName.ICCBASED, stream.getCOSObject())));
    }
    return srgb;
  }
}
