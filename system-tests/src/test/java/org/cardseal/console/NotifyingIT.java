package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.cardseal.fixture.Admin;
import org.cardseal.platform.json.Json;
import org.junit.jupiter.api.Test;

class NotifyingIT extends AmongAuthorities {
  private static final String CONTACT = "Your authority’s contact";

  @Test
  void contactIsGivenAndTheNotificationThenDownloaded() throws Exception {
    assertThat(opens("#notification", "Your notification").reads()).doesNotContain("Download");
    assertThat(clerk.follows(CONTACT).sees(CONTACT).reads()).contains("No contact", "is public");

    clerk.types("E-mail address", "nobody").types("Telephone", "+000 0002").presses("Save");
    clerk.inspects("contact");
    assertThat(clerk.control("E-mail address").getAttribute("aria-invalid")).isEqualTo("true");
    clerk.types("E-mail address", "home@example.org").presses("Save");
    assertThat(clerk.reads()).contains("The details are saved.").doesNotContain("No contact");

    JsonNode notification = new Admin(home).get("/v1/notification");
    String fingerprint = notification.at("/certificates/0/sha256").asText();
    assertThat(opens("#notification", "Your notification").inspects("notification").reads())
        .contains("Specimen Home", "Hungary", "home@example.org", "+000 0002", grouped(fingerprint))
        .contains("Demo seal of")
        .doesNotContain("CN=");
    assertThat(clerk.page.locator("#notification-warnings li").count())
        .as("a loopback address and a demo certificate")
        .isEqualTo(2);
    assertThat(Json.parse(clerk.downloads("Download the notification"))).isEqualTo(notification);
    assertThat(new String(clerk.downloads("a page to print").toArray(), UTF_8))
        .contains("<h1>Notification of Specimen Home</h1>");
  }

  @Test
  void colleaguesChangeToAnotherFieldStaysThoughAReplyIsLost() throws Exception {
    setContact(home, "old@example.org", "+000 0002");
    opens("#contact", CONTACT).types("E-mail address", "new@example.org");
    setContact(home, "old@example.org", "+000 0003");

    clerk.losesOneReply("**/v1/notification/contact").presses("Save");

    assertThat(clerk.reads()).contains("The details are saved.");
    assertThat(new Admin(home).get("/v1/notification/contact").valueStream().map(JsonNode::asText))
        .containsExactly("new@example.org", "+000 0003");
    auditorTakesOver();
    assertThat(opens("#contact", CONTACT).reads())
        .contains("new@example.org", "+000 0003")
        .doesNotContain("Save");
  }
}
