package org.cardseal.federation.notification;

import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.trust.IssuerContact;
import org.jspecify.annotations.Nullable;

/** How to reach an authority (Annex III 1(c)), and its optional pages (Annex III 2). */
public record Contact(
    String email, String telephone, @Nullable String termsUrl, @Nullable String informationUrl) {
  private static final int MAX_EMAIL = 254;
  private static final int MAX_TELEPHONE = 60;

  /** Reads these four from among other fields. */
  static Contact read(Fields fields) {
    String email = fields.text("email", MAX_EMAIL);
    String telephone = fields.text("telephone", MAX_TELEPHONE);
    if (!email.matches("[^@\\s]+@[^@\\s]+")) {
      throw fields.invalid(
          "email", "bad-email", "{} is not an e-mail address.", Refusal.quote(email));
    } else if (telephone.chars().filter(Character::isDigit).count() < 3) {
      throw fields.invalid(
          "telephone", "bad-telephone", "{} is not a telephone number.", Refusal.quote(telephone));
    }
    return new Contact(email, telephone, page(fields, "termsUrl"), page(fields, "informationUrl"));
  }

  /** What verifiers show to the public. */
  public IssuerContact published() {
    return new IssuerContact(email, telephone);
  }

  /** What a source gives as a contact, or none if a notification could not have it. */
  public static IssuerContact admitted(IssuerContact given) {
    try {
      return given.equals(IssuerContact.NONE)
          ? given
          : read(Fields.of(Json.tree(given))).published();
    } catch (Refusal unfit) {
      return IssuerContact.NONE;
    }
  }

  private static @Nullable String page(Fields fields, String name) {
    return fields.has(name) && !fields.raw(name).isBlank()
        ? Notification.url(fields, name).toString()
        : null;
  }
}
