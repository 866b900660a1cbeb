package org.cardseal.documents.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.drew.imaging.ImageProcessingException;
import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.png.PngMetadataReader;
import com.drew.imaging.webp.WebpMetadataReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;

/** The formats in which a photograph is taken. */
enum PhotoFormat {
  JPEG("\u00ff\u00d8\u00ff.*", 65, 1),
  PNG(".PNG.*", 65, 2),
  /** Its decoder is slow, and holds the whole picture several times over. */
  WEBP("RIFF....WEBP.*", 13, 15);

  private static final Pattern PHONE_FORMAT = Pattern.compile("....ftyp.*", Pattern.DOTALL);

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern does not change.
  private final Pattern start;

  final int maxMegapixels;

  /** How much longer than a JPEG's a pixel takes to decode. */
  final int effort;

  PhotoFormat(String start, int maxMegapixels, int effort) {
    this.start = Pattern.compile(start, Pattern.DOTALL);
    this.maxMegapixels = maxMegapixels;
    this.effort = effort;
  }

  /** By the file's content, whatever it is called. */
  static PhotoFormat of(Bytes file) {
    String start = new String(file.slice(0, Math.min(16, file.length())).toArray(), ISO_8859_1);
    for (PhotoFormat format : values()) {
      if (format.start.matcher(start).matches()) {
        return format;
      }
    }
    Refusal refusal = Refusal.invalid("photo-format", "this is not a JPEG, PNG or WebP picture.");
    throw PHONE_FORMAT.matcher(start).matches()
        ? refusal.adding("It may be a phone's HEIC or AVIF. Save it as a JPEG.")
        : refusal;
  }

  /** A plugin's decoder if there is one, as Java's own refuses JPEGs in CMYK. */
  ImageReader decoder() throws IOException {
    return Stream.concat(Decoders.plugins().stream(), Decoders.builtIn().stream())
        .filter(maker -> Stream.of(maker.getFormatNames()).anyMatch(name()::equalsIgnoreCase))
        .findFirst()
        .orElseThrow()
        .createReaderInstance();
  }

  /** EXIF's orientation, from 1 to 8. As in a browser, a damaged one counts as upright. */
  int orientation(Bytes file) {
    InputStream in = new ByteArrayInputStream(file.toArray());
    try {
      Metadata metadata =
          switch (this) {
            case JPEG -> JpegMetadataReader.readMetadata(in, List.of(new ExifReader()));
            case PNG -> PngMetadataReader.readMetadata(in);
            case WEBP -> WebpMetadataReader.readMetadata(in);
          };
      return Optional.ofNullable(metadata.getFirstDirectoryOfType(ExifIFD0Directory.class))
          .map(exif -> exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION))
          .filter(value -> value >= 1 && value <= 8)
          .orElse(1);
    } catch (IOException | ImageProcessingException | RuntimeException damaged) {
      return 1;
    }
  }
}
