package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.CardFormat;
import org.cardseal.client.ApiClient;
import org.cardseal.fixture.TestClock;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.page.Chromium;
import org.cardseal.platform.json.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An office runs its year through the console, and is left with no holder's name. */
@Tag("browser")
class YearIT {
  private static final ZoneId TOWN = ZoneId.of("Europe/Budapest");
  private static final String PREVIEW = "Preview the card";
  private static final String CHECK = "Check the card";

  /** Specimen names that no file of the site holds by chance. */
  private static final List<String> NAMES =
      List.of("Példaházi", "Mintaszegi", "Próbavári", "Specimenfi", "Mintacska");

  private final TestClock clock = new TestClock();
  private final int year = LocalDate.now(clock).getYear() + 1;
  private final NameSearch names = new NameSearch(NAMES);
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final StreamHandler logging = new StreamHandler(log, new SimpleFormatter());
  private Premises office;
  private Clerk clerk;

  /** The screens look the same on both sets of adapters, so one run inspects them. */
  private boolean inspecting;

  @BeforeEach
  void startTheYear() {
    clock.advance(until("01-10T09:00"));
    Logger.getLogger("").addHandler(logging);
  }

  @AfterEach
  void stopLogging() {
    Logger.getLogger("").removeHandler(logging);
  }

  @Test
  void onTheEmbeddedAdapters(@TempDir Path scratch) throws Exception {
    inspecting = true;
    playTheYear(Premises.embedded(scratch, clock));
  }

  @Test
  void onTheAwsAdapters() throws Exception {
    playTheYear(Premises.onAws(clock));
  }

  private void playTheYear(Premises opened) throws Exception {
    try (opened;
        Clerk atTheDesk =
            new Clerk(Chromium.device(Clerk.desk().setTimezoneId(TOWN.getId())), opened.url())) {
      office = opened;
      clerk = atTheDesk.signsIn(office.adminToken());
      comes("01-10T10:00");
      Bytes firstCode = takesOverTheOldRegister();
      assertThat(storedNames().values().stream().flatMap(Set::stream)).containsAll(NAMES);

      comes("01-20T00:30");
      replacesALostCard();
      comes("02-01T09:00");
      renewsWhatIsAboutToExpire();
      comes("04-15T09:00");
      printsACardAgainFromItsDetails(firstCode);
      revokesFromAListOfDeaths();
      comes("06-01T09:00");
      exportsAndErasesAHolder();
      comes("12-20T09:00");
      givesTheMinistryItsFigures();
      answersTheAuditor();
      removesExpiredRecords();

      assertThat(storedNames()).isEmpty();
    }
    logging.flush();
    assertThat(names.in(log.toByteArray())).isEmpty();
  }

  /** Returns the code of the card that is to be printed again. */
  private Bytes takesOverTheOldRegister() throws IOException {
    opens("Set up the register").types("Pattern (Disability", "HU-{YYYY}-{NNN}");
    assertThat(clerk.presses("Save the settings").reads()).contains("are saved", "like HU-" + year);
    inspects("settings");

    String table =
        """
        Card no;Surname;First name;Date of birth;Case number;Valid until;Status
        OLD-1;Példaházi;Mintacska;13.04.1980;C/1;28.02.%1$d;active
        OLD-2;Mintaszegi;Mintacska;14.05.1950;C/2;27.02.%1$d;active
        OLD-3;Próbavári;Mintacska;15.06.1960;C/3;30.06.%2$d;active
        OLD-4;Specimenfi;Mintacska;16.07.1970;C/4;30.06.%2$d;active
        OLD-5;Specimenfi;Minta;17.08.1990;C/5;30.06.%2$d;withdrawn
        """
            .formatted(year, year + 2);
    assertThat(clerk.checksSpreadsheet(table).reads()).contains("Row 6", "Include the rows marked");
    clerk.ticks("Leave out the rows").presses("Issue 4 cards");
    return printedCode(clerk.sees("4 cards issued"), 3);
  }

  private void replacesALostCard() {
    searches("PROBAVARI").types("Date of birth", "15.06.1960");
    inspects("find").presses("Find the card").sees("Cards found").follows("OLD-3");
    clerk.presses("Revoke it").ticks("It was lost").presses("Yes, revoke");
    clerk.sees("Card OLD-3 is revoked").presses("Replace it").sees("Replace card OLD-3");
    clerk.presses(PREVIEW).sees(CHECK);
    assertThat(clerk.reads()).contains("Próbavári", "15 June 1960", "stays revoked");
    clerk.presses("Issue this card").sees("Card " + serial(1) + " is issued");
  }

  private void renewsWhatIsAboutToExpire() throws IOException {
    assertThat(opens("about to expire").reads()).containsSubsequence("2 cards", "OLD-2", "OLD-1");
    inspects("expiring").follows("Renew card OLD-2").sees("Renew card OLD-2");
    clerk.types("Expiry date", (year + 3) + "-02-27").presses(PREVIEW).sees(CHECK);
    clerk.presses("Issue this card").sees("Card " + serial(2) + " is issued");

    List<String> table = opens("about to expire").downloadsLines("renewal table");
    assertThat(table)
        .containsExactly(
            "Card to renew [=renews],Serial number [=serial],Given name [=givenName],"
                + "Family name [=familyName],Expiry date [=expires],Date of birth [=dateOfBirth],"
                + "Right to assistance (“A”) [=assistance],Your reference [=reference]",
            "OLD-1,,Mintacska,Példaházi,,1980-04-13,,C/1");
    String filled = table.get(1).replace("házi,", "házi," + (year + 3) + "-02-28");
    clerk
        .checksSpreadsheet("\ufeff" + table.get(0) + "\r\n" + filled)
        .presses("Issue 1 card")
        .sees("1 card issued");
    assertThat(clerk.downloadsLines("list of rows"))
        .contains("2," + serial(3) + ",C/1,OLD-1,Issued,");

    assertThat(opens("about to expire").reads()).contains("0 cards to renew");
    assertThat(clerk.finds("OLD-1").sees("Card OLD-1").reads())
        .contains("In force", "The cards after it", serial(3), "Card issued", "Card renewed")
        .doesNotContain("Renew it");
    inspects("card-renewed");
  }

  private void printsACardAgainFromItsDetails(Bytes first) throws IOException {
    searches("specimenfi").presses("Find the card").sees("Cards found");
    assertThat(clerk.reads()).contains("OLD-4").doesNotContain("Specimenfi", "Mintacska", "C/4");
    clerk.follows("OLD-4").presses("Print it again from its details");
    clerk.sees("Print card OLD-4 again from its details");
    inspects("reprint").types("Given name", "Mintacska").types("Date of birth", "16.07.1970");
    assertThat(clerk.types("Family name", "Specimenfy").presses(PREVIEW).reads())
        .contains("not the details that the card was issued with");

    clerk.types("Family name", "Specimenfi").presses(PREVIEW).sees(CHECK).presses("Seal this card");

    Bytes again = printedCode(clerk.sees("Card OLD-4 is ready to print again"), 0);
    assertThat(CardFormat.DISABILITY.unverified(again).rid())
        .isEqualTo(CardFormat.DISABILITY.unverified(first).rid());
  }

  private void revokesFromAListOfDeaths() {
    opens("Revoke cards from a file").ticks("The holder has died");
    clerk.picks("Your spreadsheet", "Case number\nC/2\nC/99\n".getBytes(UTF_8));
    inspects("revocations").presses("Check the file").sees("Check the cards to revoke");
    assertThat(clerk.reads()).contains(serial(2), "C/2", "Row 3").doesNotContain("OLD-2");
    inspects("revocations-review").ticks("Leave out the rows").presses("Yes, revoke 1 card");
    clerk.sees("1 card revoked");
    assertThat(clerk.finds(serial(2)).reads()).contains("The holder has died");
  }

  private void exportsAndErasesAHolder() throws IOException {
    searches("Próbavári").presses("Find the card").ticks("Tick card " + serial(1));
    inspects("found").presses("the ticked cards").sees("A holder’s data");
    JsonNode export = Json.parse(inspects("holder").downloads("Download the holder’s data"));
    assertThat(export.get("cards"))
        .map(entry -> entry.at("/card/serial").asText())
        .containsExactly("OLD-3", serial(1));

    clerk.presses("Erase the holder’s data").sees("Erase this holder’s data?");
    assertThat(inspects("erase").presses("Yes, erase").reads()).contains("erased from 2 cards");

    searches("Próbavári").presses("Find the card").sees("No card was found");
    assertThat(clerk.finds("OLD-3").sees("Card OLD-3 is revoked").reads())
        .contains("Erased on 1 June");
  }

  private void givesTheMinistryItsFigures() throws IOException {
    assertThat(opens("statistics").reads())
        .containsPattern("Issued\\s+7\\s+Of those, renewals\\s+2\\s+Revoked\\s+2\\s+In force\\s+3");
    assertThat(inspects("statistics").downloadsLines("figures for all types"))
        .contains(
            "Disability card,January,5,0,1,4,1,0,0,0,0,0,0",
            "Disability card,Total,7,2,2,3,1,0,0,1,0,0,0");
  }

  private void answersTheAuditor() throws IOException {
    assertThat(opens("audit trail").reads())
        .contains("Holder’s data erased")
        .doesNotContainPattern("[0-9a-f]{32}");
    clerk.chooses("What", "Card revoked");
    clerk.types("From", year + "-01-20").types("To", year + "-01-20").presses("Show these events");
    assertThat(clerk.reads()).contains("1 event", "20 January " + year + " at 00:3", "OLD-3");
    assertThat(clerk.downloadsLines("Download them").get(1)).startsWith(year + "-01-20 00:3");
  }

  private void removesExpiredRecords() throws IOException {
    opens("Set up the register").types("Months to keep", "6").presses("Save the settings");
    assertThat(clerk.sees("Remove the records of expired cards?").reads()).contains("of 2 cards");
    assertThat(inspects("retention").presses("Yes, save").reads()).contains("are saved");

    office.runChore("Register upkeep");

    assertThat(clerk.finds("OLD").sees("Cards found").reads())
        .contains("OLD-3", "OLD-4")
        .doesNotContain("OLD-1", "OLD-2");
    ApiClient api = new ApiClient(office.url(), office.adminToken());
    assertThat(api.get("/v1/cards?type=disability&serial=OLD-1").status()).isEqualTo(404);
  }

  /** The names in each place that holds any. */
  private Map<String, Set<String>> storedNames() throws Exception {
    Map<String, Set<String>> found = new TreeMap<>();
    office.stored().call().forEach((place, content) -> found.put(place, names.in(content)));
    found.values().removeIf(Set::isEmpty);
    return found;
  }

  private void comes(String moment) {
    clock.advance(until(moment));
    office.services().backend().records().commit(office.services().clock().confirm());
    clerk.page.clock().setSystemTime(clock.millis());
  }

  private Duration until(String moment) {
    return Duration.between(
        clock.instant(), LocalDateTime.parse(year + "-" + moment).atZone(TOWN).toInstant());
  }

  private String serial(int number) {
    return "HU-" + year + "-00" + number;
  }

  private Clerk opens(String task) {
    return clerk.follows("All tasks").follows(task);
  }

  private Clerk searches(String familyName) {
    return opens("Find a card").types("Family name", familyName);
  }

  private Clerk inspects(String state) {
    return inspecting ? clerk.inspects(state) : clerk;
  }

  private static Bytes printedCode(Clerk atThePrints, int card) throws IOException {
    return Printed.pages(atThePrints.downloads("true size")).get(2 * card + 1).symbol().code();
  }
}
