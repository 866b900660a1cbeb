package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.TreeSet;
import org.cardseal.bytes.Bytes;

/**
 * Someone who has a passkey device, no mouse, and no English. A test names each control by its
 * English phrase, and they look for it in their own language.
 */
final class KeyboardUser implements AutoCloseable {
  final Page page;

  private final Language language;
  private final Clerk clerk;
  private final Set<String> english = new TreeSet<>();

  KeyboardUser(Language language, String url) {
    this.language = language;
    clerk = new Clerk(language.browser(), url, language.say("Sign in"));
    page = clerk.page;
    new PasskeyDevice(page);
  }

  KeyboardUser opens(String url) {
    page.navigate(url);
    return this;
  }

  KeyboardUser sees(String heading) {
    clerk.sees(language.say(heading));
    return looks();
  }

  /** As above, for a heading with one value. */
  KeyboardUser sees(String heading, String value) {
    clerk.sees(language.say(heading).replaceFirst("\\{\\w+}", value));
    return looks();
  }

  KeyboardUser isTold(String phrase) {
    assertThat(clerk.reads()).contains(language.say(phrase));
    return looks();
  }

  KeyboardUser follows(String link) {
    return activates(AriaRole.LINK, link).looks();
  }

  KeyboardUser followsName(String name) {
    page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name)).press("Enter");
    return looks();
  }

  KeyboardUser presses(String button) {
    return activates(AriaRole.BUTTON, button);
  }

  KeyboardUser types(String label, String text) {
    control(label).fill(text);
    return this;
  }

  KeyboardUser ticks(String label) {
    control(label).press("Space");
    return this;
  }

  Bytes downloads(String button) throws IOException {
    Bytes file = Bytes.of(Files.readAllBytes(page.waitForDownload(() -> presses(button)).path()));
    looks();
    return file;
  }

  Locator control(String label) {
    return clerk.control(language.say(label));
  }

  String reads() {
    return clerk.reads();
  }

  /** As {@link Clerk#inspects}. The pseudo-language, whose words are longer, must fit too. */
  KeyboardUser inspects(String state) {
    if (language.isPseudo()) {
      clerk.fits(state);
    } else {
      clerk.inspects(language + "-" + state);
    }
    return looks();
  }

  @Override
  public void close() {
    clerk.close();
    assertThat(english).as("English on the screens").isEmpty();
  }

  private KeyboardUser activates(AriaRole role, String phrase) {
    page.getByRole(role, new Page.GetByRoleOptions().setName(language.say(phrase)).setExact(true))
        .first()
        .press("Enter");
    return this;
  }

  private KeyboardUser looks() {
    clerk.reads();
    english.addAll(language.englishOn(page));
    return this;
  }
}
