package org.cardseal.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.gson.Gson;
import com.microsoft.playwright.CDPSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.testing.VehicleCards;
import org.cardseal.testing.VehicleKey;
import org.cardseal.vehicle.ChipFiles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A vehicle registration card, as its six files, their folder or their zip. */
@Tag("browser")
class VehicleCardIT {
  private static final VehicleKey CA = VehicleKey.ca("RSA", "Specimen Authority");
  private static final VehicleKey KEY = CA.issue("secp256r1");
  private static final Map<String, Bytes> CARD =
      VehicleCards.issued(KEY, VehicleCards.values("SPECIMEN-V1"));

  private static StaticHost host;
  private static CheckPage page;

  @TempDir Path folder;

  @BeforeAll
  static void open() throws IOException {
    host = StaticHost.trusting(List.of(CA.listed("ca", "vehicle-ca")), Town.NOW);
    page = CheckPage.open(host.url(), Town.NOW);
  }

  @AfterAll
  static void close() {
    host.close();
    page.close();
  }

  @Test
  void zipShowsPlateHolderAndVehicleFirstAndEveryFieldOnRequest() {
    assertThat(page.check("card.zip", VehicleCards.zip(CARD))).isEqualTo(Status.VALID);
    assertThat(page.text("#claims"))
        .startsWith("Registration number SPEC-001 Holder Spécimen")
        .contains("Vehicle Specimen Motors");
    assertThat(page.text()).doesNotContain("Engine capacity");
    Looks.inspect(page, "vehicle");
    page.page().getByText("Show all fields").click();
    assertThat(page.text("#all-claims"))
        .contains(
            "A Registration number SPEC-001",
            "B First registration 1 March 2020",
            "C.1.1 Holder: name Spécimen",
            "C.2.1 Owner: name Specimen Leasing",
            "C.4 Holder is the owner No",
            "P.1 Engine capacity 1598 cm³",
            "Serial number SPECIMEN-V1");
  }

  @Test
  void consolesDownloadOfOneCardIsValidAndOfTwoCannotBeTold() {
    Bytes card = ChipFiles.pack(CARD);
    assertThat(page.check("cards.zip", VehicleCards.zip(Map.of("V1~0a.zip", card))))
        .isEqualTo(Status.VALID);
    page.check("cards.zip", VehicleCards.zip(Map.of("V1~0a.zip", card, "V2~0b.zip", card)));
    assertThat(page.text()).contains("Cannot tell", "files of one card", "one card at a time");
  }

  @Test
  void everyFieldOfAForeignCardIsShownWithItsNationalTags() throws IOException {
    Bytes zip = VehicleCards.zip(VehicleCards.foreign(KEY, VehicleCards.Style.DER_P256));
    JsonNode fields = page.verifyAll(List.of(zip), Town.NOW).get(0).at("/claims/fields");
    assertThat(page.check("card.zip", zip)).isEqualTo(Status.VALID);
    page.page().getByText("Show all fields").click();
    assertThat(page.page().locator("#all-claims dd").count()).isEqualTo(fields.size());
    assertThat(page.text()).contains("72/C5 National data 2019", "Nothing ties the optional data");
  }

  @Test
  void sixFilesOrTheirFolderWillDoWhateverLiesBesideThem() throws IOException {
    Map<String, Bytes> files = new HashMap<>(CARD);
    files.put("d001", files.remove("D001.bin"));
    files.put("card.pdf", Bytes.utf8("%PDF"));
    assertThat(page.check(save(files))).isEqualTo(Status.VALID);

    page.page().locator("#clear").click();
    page.page().setInputFiles("#folder", folder);
    assertThat(page.status()).isEqualTo(Status.VALID);
  }

  @Test
  void folderCanBeDropped() throws IOException {
    save(CARD);
    page.reload();
    CDPSession session = page.page().context().newCDPSession(page.page());
    for (String step : List.of("dragEnter", "dragOver", "drop")) {
      Map<String, Object> data =
          Map.of("items", List.of(), "files", List.of(folder.toString()), "dragOperationsMask", 1);
      Map<String, Object> event = Map.of("type", step, "x", 100, "y", 150, "data", data);
      session.send("Input.dispatchDragEvent", new Gson().toJsonTree(event).getAsJsonObject());
    }
    assertThat(page.status()).isEqualTo(Status.VALID);
  }

  @Test
  void missingFileIsNamedAndNotHeldAgainstTheCard() throws IOException {
    Map<String, Bytes> files = new HashMap<>(CARD);
    files.remove("E011.bin");
    assertThat(page.check(save(files))).isEqualTo(Status.MALFORMED);
    assertThat(page.text()).contains("Cannot tell", "Choose all six files", "E011.bin is missing");
    Looks.inspect(page, "vehicle-incomplete");
    page.check("D001.bin", CARD.get("D001.bin"));
    assertThat(page.text()).contains("Cannot tell", "Choose all six files");
  }

  @Test
  void folderOfSeveralCardsIsRefused() throws IOException {
    Map<String, Bytes> files = new HashMap<>(CARD);
    CARD.forEach((name, content) -> files.put("second/" + name, content));
    save(files);
    // A folder is read in the background, so an earlier test's verdict must be gone first.
    page.reload();
    page.page().setInputFiles("#folder", folder);
    assertThat(page.status()).isEqualTo(Status.UNREADABLE);
    assertThat(page.text()).contains("all the files of one vehicle card");
  }

  @ParameterizedTest
  @EnumSource(VehicleCards.Style.class)
  void eachSignatureFormPassesAndFailsWhenAByteIsChanged(VehicleCards.Style style) {
    Map<String, Bytes> files = VehicleCards.foreign(CA.issue(style.keyKind), style);
    assertThat(page.check("card.zip", VehicleCards.zip(files))).isEqualTo(Status.VALID);
    files.compute("D011.bin", (name, file) -> VehicleCards.flip(file, file.length() - 1));
    assertThat(page.check("card.zip", VehicleCards.zip(files))).isEqualTo(Status.BAD_SIGNATURE);
  }

  @Test
  void damagedZipsAreJudgedAsOnTheJvm() throws Exception {
    Bytes zip = ChipFiles.pack(CARD);
    List<Bytes> damaged = new ArrayList<>();
    for (int index = 0; index < zip.length(); index += 7) {
      damaged.add(VehicleCards.flip(zip, index));
      damaged.add(zip.slice(0, index));
    }
    assertThat(SameVerdicts.statuses(page, host, damaged, Town.NOW))
        .contains("MALFORMED", "UNKNOWN_SIGNER", "BAD_SIGNATURE", "VALID");
  }

  private Path[] save(Map<String, Bytes> files) throws IOException {
    List<Path> saved = new ArrayList<>();
    for (Map.Entry<String, Bytes> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      saved.add(Files.write(path, file.getValue().toArray()));
    }
    return saved.toArray(Path[]::new);
  }
}
