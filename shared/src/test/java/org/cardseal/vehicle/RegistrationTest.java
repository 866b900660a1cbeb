package org.cardseal.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardseal.vehicle.Registration.Edition.DIRECTIVE_2003;
import static org.cardseal.vehicle.Registration.Edition.DRAFT_2025;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.BERTags;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Algorithm;
import org.cardseal.testing.VehicleCards;
import org.cardseal.testing.VehicleKey;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrationTest {
  private static final VehicleKey KEY = VehicleKey.selfSigned("secp256r1", "Specimen Authority");

  /** Tables 2 to 5 in their order, written out apart from the table under test. */
  private static final Map<Integer, String> TEMPLATES =
      Map.of(
          0x71,
          "80 9F33 9F34 9F35 9F36 9F37 9F38 81 82 A1(A2(83 84 85) 86) A3(87 88 89) 8A A4(8B) 8C 8D"
              + " 8E 8F A5(90 91 92) 93 A6(94 95)",
          0x72,
          "80 A1(A7(83 84 85) A8(83 84 85) A9(83 84 85)) A4(96 97) 98 99 9A"
              + " AD(9F1F 9F20 9F21 9F22 9F23) AE(9B 9C) A5(9D 9E) 9F24 9F25 AF(9F26 9F27 9F28)"
              + " B0(9F29 9F2A 9F2B 9F2C 9F2D 9F2E 9F2F 9F30 9F31) 9F32 DF4C",
          0x73,
          "80 9F33 9F34 9F35 9F36 9F37 9F38 81 82 A3(87 88 89) 8A 8F",
          0x74,
          "80 A1(A7(83 84 85) A8(83 84 85) A9(83 84 85)) 98 DF4C");

  @Property(seed = "9", tries = 120)
  void everyTagRoundTripsInEachCharacterSet(
      @ForAll CharacterSet set, @ForAll boolean second, @ForAll long seed) {
    // Latin-2 belongs to the draft, which has no Part II.
    boolean draft = set == CharacterSet.LATIN_2;
    int part = second && !draft ? 2 : 1;
    Map<String, String> values = everyField(part, set, new Random(seed));
    Map<String, String> typed = new HashMap<>(values);
    if (draft) {
      typed.put("J.21", "AB");
    }
    Registration registration =
        new Registration(part, draft ? DRAFT_2025 : DIRECTIVE_2003, set, typed);

    Map<String, Bytes> files = registration.seal(KEY.certificate(), Algorithm.ECDSA, KEY.sealer());
    Verdict verdict = Checked.verify(KEY, files);

    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.warnings()).isEmpty();
    assertThat(verdict.claims())
        .containsEntry("part", part)
        .containsEntry("characterSet", set.label());
    assertThat(Checked.values(verdict)).containsAllEntriesOf(values);
    assertThat(Checked.fields(verdict)).noneMatch(field -> field.containsValue("National data"));
    assertThat(new String(files.get("D001.bin").toArray(), Charset.forName(set.label())))
        .contains(values.get("D.1"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void bouncyCastleReadsTheDirectivesTemplates(int part) throws IOException {
    Map<String, String> values = everyField(part, CharacterSet.LATIN_1, new Random(9));
    Map<String, Bytes> files =
        new Registration(part, DIRECTIVE_2003, null, values)
            .seal(KEY.certificate(), Algorithm.ECDSA, KEY.sealer());
    int template = part == 1 ? 0x71 : 0x73;
    for (String name : List.of("D001.bin", "D011.bin")) {
      try (ASN1InputStream in = new ASN1InputStream(files.get(name).toArray())) {
        assertThat(Bytes.of(in.readObject().getEncoded()).hex())
            .isEqualTo("780d4f0ba0000004564556522d3031");
        assertThat(outline(in.readObject()))
            .isEqualTo("%X(%s)".formatted(template, TEMPLATES.get(template)));
        assertThat(in.readObject()).isNull();
      }
      template++;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ECDSA, secp256r1, SHA256withPLAIN-ECDSA, ''",
    "RSA_PKCS1, RSA, SHA256withRSA, ''",
    "RSA_PSS, RSA, SHA256withRSAandMGF1, '-sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:32 '"
  })
  void opensslVerifiesBothSignatures(
      Algorithm algorithm, String kind, String scheme, String options, @TempDir Path folder)
      throws Exception {
    VehicleKey key = VehicleKey.selfSigned(kind, "Specimen Authority");
    Map<String, Bytes> files =
        new Registration(1, DIRECTIVE_2003, null, VehicleCards.values("V1"))
            .seal(key.certificate(), algorithm, message -> key.sign(scheme, message));
    assertThat(Checked.verify(key, files).status()).isEqualTo(Status.VALID);
    for (var file : files.entrySet()) {
      Bytes content = file.getValue();
      if (file.getKey().startsWith("E") && algorithm != Algorithm.ECDSA) {
        // openssl takes an RSA signature without the Dutch wrapping.
        Bytes bare = content.slice(content.length() - 256, content.length());
        assertThat(content).isEqualTo(VehicleCards.wrap(scheme, bare));
        content = bare;
      }
      Files.write(folder.resolve(file.getKey()), content.toArray());
    }
    for (String set : List.of("001", "011")) {
      assertThat(
              openssl(folder, "x509 -inform DER -in C" + set + ".bin -pubkey -noout -out key.pem"))
          .isZero();
      String check = "dgst -sha256 " + options + "-verify key.pem -signature E" + set + ".bin ";
      assertThat(openssl(folder, check + "D" + set + ".bin")).isZero();
      assertThat(openssl(folder, check + "C" + set + ".bin")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @EnumSource(CharacterSet.class)
  void codePagesAgreeWithTheJdks(CharacterSet set) {
    for (int b = 0xa0; b <= 0xff; b++) {
      byte[] one = {(byte) b};
      assertThat(set.decode(Bytes.of(one)))
          .isEqualTo(new String(one, Charset.forName(set.label())));
    }
  }

  @ParameterizedTest
  @CsvSource({"Δείγμα, GREEK", "Образец, CYRILLIC", "Spe\u0301cimen, LATIN_1"})
  void theSetThatHoldsTheTextIsChosen(String holder, CharacterSet set) {
    assertThat(with("C.1.1", holder).characterSet()).isEqualTo(set);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "G | 1350 kg | 1350",
        "P.1 | 1598 cm3 | 1598",
        "P.1 | - | -",
        "G | 12\u00a0400 | 12400",
        "G | 1350.0 | 1350",
        "C.4 | 1.0 | 01",
        "P.2 | 85,5 | 85.5",
        "Q | 0,125 | 0.125",
        "B | 20200301 | 2020-03-01",
        "C.4 | 2 | 02",
        "D.1 | ' Specimen \u00a0 Motors ' | Specimen Motors"
      })
  void valuesAreTakenAsClerksTypeThem(String code, String typed, String issued) {
    assertThat(with(code, typed).values()).containsEntry(code, issued);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "C.1.1 | Győző | “ő” (U+0151 LATIN SMALL LETTER O WITH DOUBLE ACUTE), which ISO-8859-1 cannot hold",
        "D.3 | A\u202eB | U+202E RIGHT-TO-LEFT OVERRIDE",
        "D.3 | \ufffd | U+FFFD",
        "E | '' | is required",
        "B | 2021-02-29 | real date",
        "G | 1.350 | whole number",
        "P.2 | 1,250 | number such as",
        "P.2 | 1.250 | two things",
        "G | 12.000 | whole number",
        "G | 13 50 | whole number",
        "C.1.1 | Müller Δ | one character set must serve every value",
        "C.4 | 3 | must be 0",
        "X | 2028-01-01 | only with edition 2025",
        "Z.9 | 1 | not a field of Part I"
      })
  void aWrongValueIsRefusedByItsCode(String code, String value, String problem) {
    assertThatThrownBy(() -> with(code, value))
        .isInstanceOf(FieldException.class)
        .hasMessageStartingWith(code + ": ")
        .hasMessageContaining(problem);
  }

  @Test
  void theDraftAsksForMoreAndStoresOnlyWhatHasATag() {
    Map<String, String> values = VehicleCards.values("V1");
    for (String code : List.of("J", "V.7", "V.9", "J.21")) {
      assertThatThrownBy(() -> new Registration(1, DRAFT_2025, null, values))
          .hasMessageStartingWith(code + ": is required");
      values.put(code, "1");
    }
    values.remove("P.3");
    Registration draft = new Registration(1, DRAFT_2025, null, values);
    assertThat(draft.values()).containsKey("J.21");
    assertThat(
            Checked.values(
                Checked.verify(KEY, draft.seal(KEY.certificate(), Algorithm.ECDSA, KEY.sealer()))))
        .containsKeys("J", "V.7", "V.9", "P.3")
        .doesNotContainKey("J.21");
  }

  @Test
  void latin2AndPartTwoEachBelongToOneEdition() {
    Map<String, String> values = VehicleCards.values("V1");
    assertThatThrownBy(() -> new Registration(1, DIRECTIVE_2003, CharacterSet.LATIN_2, values))
        .hasMessageStartingWith("characterSet");
    assertThatThrownBy(() -> new Registration(2, DRAFT_2025, null, values))
        .hasMessageStartingWith("part");
    assertThatThrownBy(() -> new Registration(2, DIRECTIVE_2003, null, values))
        .hasMessage("C.1.1: is not a field of Part II");
  }

  private static Registration with(String code, String value) {
    Map<String, String> values = VehicleCards.values("V1");
    values.put(code, value);
    return new Registration(1, DIRECTIVE_2003, null, values);
  }

  private static Map<String, String> everyField(int part, CharacterSet set, Random random) {
    int[] letters = IntStream.range('!', 0x2100).filter(c -> c != 0xa0 && set.holds(c)).toArray();
    Map<String, String> values = new HashMap<>();
    int year = 2030;
    for (Field field : Registration.inputs(part, DIRECTIVE_2003)) {
      StringBuilder text = new StringBuilder();
      random
          .ints(1 + random.nextInt(Values.MAX_LENGTH), 0, letters.length)
          .forEach(i -> text.appendCodePoint(letters[i]));
      values.put(
          field.code(),
          switch (field.kind()) {
            case TEXT -> text.toString();
            case DATE ->
                field.code().equals("H") ? "2099-12-31" : ++year + "-02-1" + random.nextInt(10);
            case WHOLE -> Integer.toString(random.nextInt(100_000));
            case DECIMAL -> random.nextInt(1000) + "." + random.nextInt(1, 100);
            case FLAG -> "0" + random.nextInt(3);
          });
    }
    return values;
  }

  private static String outline(ASN1Encodable encodable) throws IOException {
    ASN1TaggedObject object = (ASN1TaggedObject) encodable;
    byte[] encoded = object.getEncoded();
    String tag =
        HexFormat.of().withUpperCase().formatHex(encoded, 0, object.getTagNo() < 31 ? 1 : 2);
    if ((encoded[0] & BERTags.CONSTRUCTED) == 0) {
      assertThat(
              ASN1OctetString.getInstance(object.getBaseUniversal(false, BERTags.OCTET_STRING))
                  .getOctets())
          .isNotEmpty();
      return tag;
    }
    List<String> children = new ArrayList<>();
    for (ASN1Encodable child : (ASN1Sequence) object.getBaseUniversal(false, BERTags.SEQUENCE)) {
      children.add(outline(child));
    }
    return tag + "(" + String.join(" ", children) + ")";
  }

  private static int openssl(Path folder, String arguments) throws Exception {
    return new ProcessBuilder(("openssl " + arguments).split(" "))
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start()
        .waitFor();
  }
}
