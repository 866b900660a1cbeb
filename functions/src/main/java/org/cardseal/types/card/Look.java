package org.cardseal.types.card;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.types.MemberState;

/**
 * What the standard faces and the letter say of their authority, for one request. Each part is read
 * only once it is needed.
 *
 * @param site the site's own address, or an empty string
 * @param notified the notification's telephone and e-mail, or an empty string
 */
record Look(
    Supplier<Authority> authority,
    Supplier<Design> design,
    Supplier<String> site,
    Supplier<String> notified) {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(http://)?(localhost|127\\.|\\[::1]).*");

  Look with(Design other) {
    return new Look(authority, () -> other, site, notified);
  }

  /** A word in English and in each of the authority's languages, without repeats. */
  List<String> inAll(String key) {
    return Stream.concat(Stream.of(Words.ENGLISH), design.get().languages().stream())
        .map(language -> design.get().word(language, key))
        .distinct()
        .toList();
  }

  String label(String key) {
    return String.join(" / ", inAll(key));
  }

  /** The state's distinguishing sign. */
  String sign() {
    return state().map(MemberState::sign).orElseGet(() -> authority.get().country());
  }

  /** A date in ISO's form, as the country writes it. */
  String date(String iso) {
    return iso.isEmpty() ? "" : state().map(state -> state.date(iso)).orElse(iso);
  }

  /** As short as a browser will take it. */
  String address() {
    String own = design.get().address();
    return (own.isEmpty() ? site.get() : own).replaceAll("^https://|/$", "");
  }

  boolean hasPublicAddress() {
    return !address().isEmpty() && !LOOPBACK.matcher(address()).matches();
  }

  String contact() {
    return design.get().contact().isEmpty() ? notified.get() : design.get().contact();
  }

  private Optional<MemberState> state() {
    return MemberState.of(authority.get().country());
  }
}
