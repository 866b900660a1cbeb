package org.cardseal.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.credential.Status;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.time.Day;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.Update;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** When the page sends a holder to the issuer, and the contact that it then gives. */
@Tag("browser")
class ReferralIT {
  /** The last second of 15 June on the device. */
  private static final OffsetDateTime NOW = OffsetDateTime.parse("2027-06-15T23:59:59+02:00");

  private static final Day YESTERDAY = new Day(2027, 6, 14);
  private static final Day TODAY = new Day(2027, 6, 15);
  private static final Day IN_90_DAYS = new Day(2027, 9, 13);
  private static final Day IN_91_DAYS = new Day(2027, 9, 14);

  private final TestKey key = TestKey.create();
  private final TestSite site = new TestSite();
  private StaticHost host;
  private CheckPage page;

  @BeforeEach
  void open() throws IOException {
    publish(new IssuerContact("cards@example.org", "+00 (0)1 000-0000"));
    host = new StaticHost(site);
    page =
        CheckPage.open(
            Chromium.device(Chromium.phone().setTimezoneId("Europe/Budapest")), host.url(), NOW);
  }

  @AfterEach
  void close() {
    host.close();
    page.close();
  }

  @Test
  void holderIsToldFromTheNinetiethDayBeforeTheLastByTheDevicesCalendar() {
    assertThat(check(CardFormat.DISABILITY, IN_91_DAYS)).isEqualTo(Status.VALID);
    assertThat(part("#referral")).isHidden();
    assertThat(page.text("#announcer")).doesNotContain("renewing", "cards@example.org");

    assertThat(check(CardFormat.DISABILITY, IN_90_DAYS)).isEqualTo(Status.VALID);
    String told =
        "This card is still valid, but it ends soon (last day: 13 September 2027)."
            + " The holder can ask the issuer about renewing it.";
    assertThat(part("#claims + #referral #renewal")).hasText(told);
    assertThat(part("#verdict")).hasAttribute("data-answer", "valid");
    assertThat(page.text("#announcer"))
        .endsWith(
            told
                + " Issuer: Specimen Authority, Hungary. Telephone: +00 (0)1 000-0000."
                + " E-mail: cards@example.org.");
    Looks.inspect(page, "ends-soon");

    assertThat(check(CardFormat.PARKING, TODAY)).isEqualTo(Status.VALID);
    assertThat(page.text("#renewal")).contains("15 June 2027");

    // It is still 15 June in UTC.
    page.setClock(NOW.plusSeconds(1));
    assertThat(check(CardFormat.PARKING, IN_91_DAYS)).isEqualTo(Status.VALID);
    assertThat(page.text("#renewal")).contains("14 September 2027");

    page.setClock(NOW.plusDays(2));
    assertThat(check(CardFormat.PARKING, IN_90_DAYS)).isEqualTo(Status.STATUS_UNKNOWN);
    assertThat(part("#referral")).isHidden();
  }

  @Test
  void refusalGivesTheContactOnlyOfAnIssuerWhoseSealHasPassed() {
    assertThat(check(CardFormat.DISABILITY, YESTERDAY)).isEqualTo(Status.EXPIRED);
    assertThat(page.text("#advice + #referral"))
        .isEqualTo(
            "Issuer Specimen Authority, Hungary Telephone +00 (0)1 000-0000"
                + " E-mail cards@example.org");
    assertThat(links()).isEqualTo(List.of("tel:+0010000000", "mailto:cards@example.org"));
    Looks.inspect(page, "contact");
    part("#clear").click();
    assertThat(page.page().content()).doesNotContain("cards@example.org");

    TestKey other = TestKey.create();
    Bytes forged = CardFormat.DISABILITY.seal(card(TODAY), key.thumbprint(), other);
    assertThat(page.check("card.bin", forged)).isEqualTo(Status.BAD_SIGNATURE);
    assertThat(part("#referral")).isHidden();
    Bytes unknown = CardFormat.DISABILITY.seal(card(TODAY), other.thumbprint(), other);
    assertThat(page.check("card.bin", unknown)).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(part("#referral")).isHidden();
  }

  @Test
  void oddContactStaysTextAndAMissingOneLeavesTheIssuersName() {
    publish(new IssuerContact("<b>a</b>@example.org?cc=b,c", "000 0001 or 000 0002"));
    page.reload();
    check(CardFormat.DISABILITY, YESTERDAY);
    assertThat(page.text("#contact")).contains("<b>a</b>@example.org", "000 0001 or 000 0002");
    assertThat(links()).isEqualTo(List.of("mailto:%3Cb%3Ea%3C%2Fb%3E@example.org%3Fcc%3Db%2Cc"));

    publish(IssuerContact.NONE);
    page.reload();
    check(CardFormat.DISABILITY, YESTERDAY);
    assertThat(part("#referral")).isHidden();
    assertThat(page.text("#issuer")).contains("Specimen Authority");
    check(CardFormat.DISABILITY, TODAY);
    assertThat(page.text("#referral")).endsWith("renewing it. Issuer Specimen Authority, Hungary");
  }

  private void publish(IssuerContact contact) {
    long now = NOW.toEpochSecond();
    Update update =
        new Update(
            Bytes.utf8("specimen"),
            now,
            now + 86_400,
            List.of(key.signer("", "disability", "parking")),
            null,
            null,
            null,
            null,
            contact);
    site.publishIndex(now, List.of(site.part(update)), List.of());
  }

  private Status check(CardFormat format, Day lastDay) {
    return page.check("card.bin", format.seal(card(lastDay), key.thumbprint(), key));
  }

  private static Card card(Day lastDay) {
    return new Card("SPECIMEN-0001", Bytes.of(new byte[Card.RID_BYTES]), "Minta", "Példa", lastDay);
  }

  private Locator part(String selector) {
    return page.page().locator(selector);
  }

  private Object links() {
    return part("#contact a").evaluateAll("(links) => links.map(({ href }) => href)");
  }
}
