package org.cardseal.vehicle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.testing.VehicleCards;
import org.cardseal.testing.VehicleKey;
import org.cardseal.tlv.Tlv;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChipFilesTest {
  private static final VehicleKey KEY = VehicleKey.selfSigned("secp256r1", "Specimen Authority");
  private static final TrustStore TRUST = Certificates.trusting(KEY.pem());

  private final Map<String, Bytes> files = VehicleCards.issued(KEY, VehicleCards.values("V1"));

  @Test
  void theJdkReadsWhatIsPacked() throws IOException {
    Map<String, Bytes> read = new LinkedHashMap<>();
    try (var in = new ZipInputStream(new ByteArrayInputStream(ChipFiles.pack(files).toArray()))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        read.put(entry.getName(), Bytes.of(in.readAllBytes()));
      }
    }
    assertThat(read).containsExactlyEntriesOf(files);
    assertThat(read.keySet())
        .containsExactly("D001.bin", "E001.bin", "C001.bin", "D011.bin", "E011.bin", "C011.bin");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s.bin", "kártya 1/%s.BIN", "card\\%s.bin", "a/b/%s"})
  void aZipIsReadAsDesktopsWriteIt(String pattern) {
    Map<String, Bytes> zipped = new LinkedHashMap<>();
    zipped.put("kártya 1/", Bytes.EMPTY);
    zipped.put("D021.bin", Bytes.utf8("national"));
    files.forEach(
        (name, file) -> {
          zipped.put(pattern.formatted(name.substring(0, 4).toLowerCase(Locale.ROOT)), file);
          zipped.put("__MACOSX/card/._" + name, Bytes.utf8("resource fork"));
        });
    assertThat(verify(VehicleCards.zip(zipped)).status()).isEqualTo(Status.VALID);
  }

  @ParameterizedTest
  @ValueSource(ints = {1023, 1024, 1025, 2048, 4097, ChipFiles.MAX_FILE_BYTES})
  void aLongRunOfPaddingInflatesToItsEnd(int size) {
    files.replaceAll((name, file) -> Bytes.of(Arrays.copyOf(file.toArray(), size)));
    assertThat(ChipFiles.unpack(VehicleCards.zip(files))).containsExactlyElementsOf(files.values());
  }

  @Test
  void aMissingFileIsNamed() {
    for (String name : files.keySet()) {
      Map<String, Bytes> rest = new HashMap<>(files);
      rest.remove(name);
      assertMalformed(ChipFiles.pack(rest), name + " is missing");
    }
  }

  @Test
  void theConsolesDownloadIsReadThoughItIsAZipInAZip() {
    Bytes download = VehicleCards.zip(Map.of("V1~0a.zip", ChipFiles.pack(files)));
    assertThat(verify(download).status()).isEqualTo(Status.VALID);
    Bytes mailed =
        VehicleCards.zip(Map.of("CARDS.ZIP", download, "__MACOSX/._CARDS.ZIP", Bytes.utf8("fork")));
    assertThat(verify(mailed).status()).isEqualTo(Status.VALID);
  }

  @Test
  void theConsolesDownloadOfTwoCardsIsRefused() {
    Bytes card = ChipFiles.pack(files);
    assertMalformed(VehicleCards.zip(Map.of("a.zip", card, "b.zip", card)), "one card at a time");
  }

  @Test
  void zipsInZipsAreOpenedOnlyUpToALimit() {
    Bytes zip = ChipFiles.pack(files);
    for (int i = 0; i < 4; i++) {
      zip = VehicleCards.zip(Map.of("inner.zip", zip));
    }
    assertThat(verify(zip).status()).isEqualTo(Status.VALID);
    assertMalformed(VehicleCards.zip(Map.of("inner.zip", zip)), "more than 4 other zips");
  }

  @Test
  void aZipWithNoneOfTheFilesIsNoVehicleCard() {
    Map<String, Bytes> document = Map.of("word/document.xml", Bytes.utf8("<w/>"));
    Map<String, Bytes> pictures = Map.of("a.jpg", Bytes.of(new byte[2 << 20]));
    for (Bytes zip :
        List.of(VehicleCards.zip(document), ChipFiles.pack(pictures), ChipFiles.pack(Map.of()))) {
      assertThat(verify(zip).status()).isEqualTo(Status.UNSUPPORTED);
      assertThat(verify(zip).type()).isEmpty();
    }
  }

  @Test
  void twoCardsInOneZipAreRefused() {
    files.put("other/d001.bin", files.get("D001.bin"));
    assertMalformed(VehicleCards.zip(files), "D001.bin is there twice");
  }

  @Test
  void anOversizedZipOrFileIsRefused() {
    Map<String, Bytes> large = new HashMap<>(files);
    large.put("scan.pdf", Bytes.of(new byte[ChipFiles.MAX_ZIP_BYTES]));
    assertMalformed(ChipFiles.pack(large), "the zip is larger than 1048576 bytes");
    files.put("D011.bin", Bytes.of(new byte[20 << 20]));
    assertMalformed(VehicleCards.zip(files), "D011.bin is larger than 32768 bytes");
  }

  @Test
  void aSizeThatLiesDoesNotLiftTheLimit() {
    byte[] zip = VehicleCards.zip(Map.of("D001.bin", Bytes.of(new byte[1 << 20]))).toArray();
    zip[directory(zip) + 26] = 0;
    assertMalformed(Bytes.of(zip), "inflates to more than 32768 bytes");
  }

  @ParameterizedTest
  @CsvSource({"8, 9, password", "10, 12, deflate"})
  void aZipThatCannotBeOpenedSaysWhy(int offset, byte value, String cause) {
    byte[] zip = VehicleCards.zip(files).toArray();
    zip[directory(zip) + offset] = value;
    assertMalformed(Bytes.of(zip), cause);
  }

  @Test
  void aTruncatedOrDeeplyNestedFileIsNamed() {
    Bytes a = files.get("D001.bin");
    files.put("D001.bin", a.slice(0, a.length() - 1));
    assertMalformed(ChipFiles.pack(files), "D001.bin is cut short");
    Bytes nested = Bytes.EMPTY;
    for (int i = 0; i < 5000; i++) {
      nested = Tlv.encode(0xa1, nested);
    }
    files.put("D001.bin", VehicleCards.dataFile(0x71, nested));
    assertMalformed(ChipFiles.pack(files), "D001.bin is nested more than 16 deep");
  }

  @Test
  void noChangedByteOfAnyFileLeavesTheCardValid() {
    files.forEach(
        (name, file) -> {
          // The first byte of a signature is its outer tag, which may be any constructed one.
          for (int i = name.startsWith("E") ? 1 : 0; i < file.length(); i++) {
            Map<String, Bytes> changed = new HashMap<>(files);
            changed.put(name, VehicleCards.flip(file, i));
            Verdict verdict = verify(ChipFiles.pack(changed));
            assertThat(verdict.status())
                .as("%s byte %d", name, i)
                .isIn(Status.MALFORMED, Status.BAD_SIGNATURE, Status.UNKNOWN_SIGNER);
            assertThat(verdict.claims()).isEmpty();
          }
        });
  }

  @Test
  void aDamagedZipGivesTheSameCardOrNone() {
    Bytes zip = VehicleCards.zip(files);
    Map<String, Object> claims = verify(zip).claims();
    Random random = new Random(9);
    for (int i = 0; i < 400; i++) {
      byte[] damaged = zip.toArray();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      assertThat(verify(Bytes.of(damaged)).claims()).isIn(claims, Map.of());
      assertMalformed(zip.slice(0, 4 + random.nextInt(zip.length() - 4)), "cut short");
    }
  }

  private static int directory(byte[] zip) {
    return new String(zip, ISO_8859_1).indexOf("PK\1\2");
  }

  private static Verdict verify(Bytes zip) {
    return Checked.verify(TRUST, zip);
  }

  private static void assertMalformed(Bytes zip, String cause) {
    Verdict verdict = verify(zip);
    assertThat(verdict.status()).isEqualTo(Status.MALFORMED);
    assertThat(verdict.reason().text()).contains(cause);
    assertThat(Checked.warnings(verdict)).containsExactly("damaged-copy");
  }
}
