package org.cardseal.issuing.printing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.picture.TestPhotos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An authority's own design. */
class ArtworkTest extends AtThePrintDesk {
  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void codeKeepsItsWhiteQuietZoneOverAPicture(String format) throws IOException {
    desk.store("disability", "back", TestArtwork.picture(856, 540, format)).orThrow();

    Printed back = desk.faces(authority.card("S-1")).get(1);
    assertThat(back.colourAt(1, 1) & 0xf0f0f0).isEqualTo(0xf0f000);
    assertThat(back.colourAt(85.6 - 6, 53.98 - 6)).isEqualTo(0xffffff);
    assertThat(back.text()).isBlank();

    authority.api.send("DELETE", "/v1/artwork/disability/back", Bytes.EMPTY).orThrow();
    assertThat(desk.faces(authority.card("S-1")).get(1).text()).contains("Specimen Authority");
    assertThat(authority.api.get("/v1/artwork/disability/back").status()).isEqualTo(404);
  }

  @Test
  void fieldsOnEitherFaceGiveTheirPlaceSizeColourAndAlignment() throws IOException {
    Bytes front =
        TestArtwork.disability(
            new TestArtwork.Field("familyName", 40, 2, 40, 8).styled("/Helv 14 Tf 1 0 0 rg", 2),
            new TestArtwork.Field("assistance", 70, 44, 10, 8)
                .styled("/HeBo 0 Tf 0.2 0.4 0 0.1 k", 1));
    desk.store("disability", "front", front).orThrow();
    desk.store(
            "disability",
            "back",
            TestArtwork.disability(
                new TestArtwork.Field("photo", 5, 5, 30, 30),
                new TestArtwork.Field("serial", 40, 2, 40, 5),
                new TestArtwork.Field("dateOfBirth", 40, 8, 40, 5),
                new TestArtwork.Field("issued", 40, 14, 40, 5),
                new TestArtwork.Field("plate", 5, 38, 40, 5),
                new TestArtwork.Field("reference", 5, 44, 40, 5)))
        .orThrow();

    JsonNode card = desk.issue(desk.whole("disability", "S-1").put("plate", "SPEC-001"));
    List<Printed> faces = Printed.pages(desk.file(card, "card.pdf").orThrow().body());

    assertThat(card.get("warnings")).isEmpty();
    Printed.Letter last = faces.get(0).word("Példa").get(4);
    assertThat(last.box().right()).isCloseTo(80, within(0.05));
    assertThat(last.box().y()).isBetween(6.0, 9.0);
    assertThat(last.points()).isEqualTo(14);
    assertThat(last.colour()).containsExactly(1f, 0f, 0f);
    Box letter = faces.get(0).word("A").get(0).box();
    assertThat(letter.x() + letter.width() / 2).isCloseTo(75, within(0.05));
    assertThat(faces.get(0).word("Minta").get(0).box().x())
        .as("its usual place")
        .isCloseTo(5, within(0.05));
    assertThat(faces.get(0).text()).doesNotContain("S-1", "SPECIMEN");
    assertThat(faces.get(1).text())
        .contains("S-1", "1980. 04. 03.", "2026. 02. 01.", "SPEC-001", "CASE/17");
    TestPhotos.assertUpright(faces.get(1).photo(), TestPhotos.PALE);
    Printed press = Printed.pages(PrintDesk.pdf(desk.print(PrintDesk.run("press", card)))).get(0);
    assertThat(press.word("A").get(0).colour()).containsExactly(0.2f, 0.4f, 0f, 0.1f);
    assertThat(press.colourAt(5.3, 5.3)).as("its own bleed").isEqualTo(TestArtwork.YELLOW);
    assertThat(authority.api.get("/v1/artwork/disability/front").orThrow().body()).isEqualTo(front);
  }

  @Test
  void eachWrongFieldIsRefusedByNameAndNothingIsStored() throws IOException {
    Bytes front =
        TestArtwork.parking(
            new TestArtwork.Field("surname", 5, 5, 40, 8),
            new TestArtwork.Field("familyName", 5, 15, 40, 8),
            new TestArtwork.Field("expires", 60, 70, 40, 8),
            new TestArtwork.Field("serial", 5, 25, 8, 2),
            new TestArtwork.Field("issued", 5, 35, 40, 8).styled("/Helv 4 Tf", 0),
            new TestArtwork.Field("plate", 130, 5, 40, 8));

    JsonNode problem = desk.store("parking", "front", front).json();

    assertThat(problem.get("errors"))
        .map(fault -> fault.get("field").asText() + " " + fault.get("code").asText())
        .containsExactly(
            "surname artwork-field-unknown",
            "familyName artwork-field-personal",
            "expires artwork-field-under-code",
            "serial artwork-field-too-small",
            "issued artwork-field-too-small",
            "plate artwork-field-outside");
    assertThat(sample("parking", Map.of("face", "front", "data", front)).json()).isEqualTo(problem);
    assertThat(
            desk.store(
                    "parking",
                    "back",
                    TestArtwork.parking(new TestArtwork.Field("photo", 5, 5, 9, 9)))
                .problem())
        .contains("photo: this field is too small");
    assertThat(authority.api.get("/v1/types").json().findValuesAsText("stored"))
        .containsOnly("false");
  }

  @Test
  void artworkOfAnotherShapeOrKindIsRefusedWithTheCause() throws IOException {
    assertThat(desk.store("disability", "back", TestArtwork.picture(500, 500, "png")).problem())
        .contains("85.6 x 53.98 mm");
    assertThat(desk.store("disability", "back", Bytes.utf8("words")).problem())
        .contains("PDF, PNG or JPEG");
    assertThat(desk.store("disability", "side", TestArtwork.picture(856, 540, "png")).status())
        .isEqualTo(404);
  }

  @Test
  void sampleSaysWhatHasNoPlaceAndWhatIsTightAndStoresNothing() throws IOException {
    Bytes front = TestArtwork.disability(new TestArtwork.Field("familyName", 40, 2, 25, 3));

    JsonNode sample = sample("disability", Map.of("face", "front", "data", front)).orThrow().json();

    assertThat(sample.findValuesAsText("name")).containsExactly("front", "back");
    assertThat(sample.get("warnings").toString())
        .contains("does not fit familyName", "dateOfBirth, photo");
    assertThat(authority.api.get("/v1/artwork/disability/front").status()).isEqualTo(404);
    desk.store("disability", "front", front).orThrow();
    assertThat(sample("disability", Map.of("standard", true)).json().get("warnings").toString())
        .doesNotContain("photo", "overlap");
    Bytes crowded = TestArtwork.disability(new TestArtwork.Field("dateOfBirth", 58, 41, 22, 5));
    assertThat(
            sample("disability", Map.of("face", "front", "data", crowded))
                .json()
                .get("warnings")
                .toString())
        .contains("expires and dateOfBirth overlap");
    assertThat(sample("parking", Map.of()).json().get("warnings").toString())
        .doesNotContain("overlap");
    assertThat(sample("vehicle", Map.of()).orThrow().json().get("faces")).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"disability", "parking"})
  void starterIsAcceptedAndPutsEachValueWhereTheStandardDesignDoes(String type) throws IOException {
    desk.confirm();
    List<Printed> standard = desk.faces(desk.whole(type, "S-1"));

    for (String face : List.of("front", "back")) {
      Bytes starter =
          authority.api.get("/v1/artwork/" + type + "/" + face + "/starter").orThrow().body();
      desk.store(type, face, starter).orThrow();
    }

    List<Printed> own = desk.faces(desk.whole(type, "S-1"));
    int holder = type.equals("parking") ? 1 : 0;
    for (String value : List.of("Példa", "S-1", "1980")) {
      Box usual = standard.get(holder).word(value).get(0).box();
      assertThat(own.get(holder).word(value).get(0).box().x()).isCloseTo(usual.x(), within(0.05));
      assertThat(own.get(holder).word(value).get(0).box().y()).isCloseTo(usual.y(), within(0.05));
    }
    assertThat(own.get(holder).photos()).hasSize(1);
    assertThat(own.get(holder).letters().get(own.get(holder).letters().size() - 1).colour().get(0))
        .as("the last value, which may be the A, is dark without its badge")
        .isZero();
    assertThat(own.get(0).text()).doesNotContain("expires", "SPECIMEN");
  }

  @Test
  void artworkOfVersion1PrintsAsItDidUntilItIsReplaced() throws IOException {
    Bytes front =
        TestArtwork.disability(
            new TestArtwork.Field("familyName", 40, 2, 40, 8).styled("/Helv 14 Tf 1 0 0 rg", 2),
            new TestArtwork.Field("photo", 60, 20, 20, 20));
    authority.services.objects().put("artwork/v1/disability/front.pdf", front);
    authority.services.objects().put("artwork/v1/parking/front.pdf", TestArtwork.parking());

    ObjectNode card = desk.whole("disability", "S-1");
    List<Printed> faces = desk.faces(card);

    assertThat(faces.get(0).text().lines())
        .containsExactly("Példa", "Minta", "S-1 " + card.get("expires").asText());
    Printed.Letter first = faces.get(0).word("Példa").get(0);
    assertThat(first.box().x()).isCloseTo(40, within(0.05));
    assertThat(first.points()).isEqualTo(11);
    assertThat(first.colour()).containsOnly(0f);
    assertThat(faces.get(0).photos()).isEmpty();
    assertThat(faces.get(1).text()).contains("Plain layout").doesNotContain("SPECIMEN");
    assertThat(desk.check(card).at("/warnings/0").asText()).contains("dateOfBirth, issued, photo");
    assertThat(desk.faces(desk.whole("parking", "P-1"))).hasSize(1);
    assertThat(authority.api.get("/v1/types").json().at("/types/0/notices/0").asText())
        .startsWith("The letters lack");

    desk.store("disability", "front", front).orThrow();
    assertThat(desk.faces(card).get(0).photos()).hasSize(1);
    assertThat(authority.services.objects().list("artwork/v1/disability/")).isEmpty();
  }

  @Test
  void damagedArtworkIsAWarningAndStopsNoSealing() throws IOException {
    authority.backend.objects().put("artwork/v2/disability/front.pdf", Bytes.utf8("CSOB"));

    assertThat(desk.check(authority.card("S-1")).get("printable").asBoolean()).isFalse();
    assertThat(desk.issue(authority.card("S-1")).at("/warnings/0").asText())
        .contains("could not be read");
  }

  private Reply sample(String type, Map<String, Object> request) throws IOException {
    return authority.api.post("/v1/artwork/" + type, request);
  }
}
