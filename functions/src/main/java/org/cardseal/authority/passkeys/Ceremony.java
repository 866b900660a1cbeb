package org.cardseal.authority.passkeys;

import java.util.HexFormat;
import java.util.List;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * What a browser needs to make a passkey, or to use one.
 *
 * @param console the address at which it can
 * @param user only for making one
 */
record Ceremony(String console, String relyingParty, Bytes challenge, @Nullable User user) {
  /**
   * Whose passkey is to be made.
   *
   * @param name empty for the first admin, who is to give it
   * @param credentialIds those that the person has, which an authenticator must not overwrite
   */
  record User(Bytes id, String name, String authority, List<Bytes> credentialIds) {}

  static Ceremony toSignIn(RelyingParty site, Bytes challenge) {
    return new Ceremony(site.console(), site.host(), challenge, null);
  }

  static Ceremony toMakeAPasskey(
      RelyingParty site, Bytes challenge, Person person, String authority) {
    Bytes id = Bytes.of(HexFormat.of().parseHex(person.id()));
    List<Bytes> held = person.passkeys().stream().map(Person.Passkey::credentialId).toList();
    return new Ceremony(
        site.console(), site.host(), challenge, new User(id, person.name(), authority, held));
  }
}
