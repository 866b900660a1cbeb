package org.cardseal.page.browsers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.testing.TestData;

/** The system's Firefox, headless and with a new profile, driven by WebDriver BiDi. */
final class Firefox implements Browser {
  private static final Pattern LISTENING = Pattern.compile("BiDi listening on (ws://\\S+)\\s");

  /** With the first, Firefox aborts rather than connect to another machine. */
  private static final Map<String, String> VARIABLES =
      Map.of("MOZ_DISABLE_NONLOCAL_CONNECTIONS", "1", "MOZ_CRASHREPORTER_DISABLE", "1");

  private final BidiConnection bidi;
  private final String tab;

  private Firefox(BidiConnection bidi) {
    this.bidi = bidi;
    bidi.call("session.new", Map.of("capabilities", Map.of()));
    tab = bidi.call("browsingContext.create", Map.of("type", "tab")).get("context").asText();
    bidi.call(
        "browsingContext.setViewport",
        Map.of("context", tab, "viewport", Map.of("width", 360, "height", 740)));
  }

  static Firefox start(Programs programs) throws IOException {
    Path firefox = Programs.find("Install Debian's firefox-esr.", "firefox-esr", "firefox");
    Path profile = Files.createDirectory(programs.home().resolve("profile"));
    Files.writeString(profile.resolve("user.js"), TestData.resource("/browsers/firefox-user.js"));
    String[] arguments = {
      "--headless", "--no-remote", "--profile", profile.toString(), "--remote-debugging-port=0"
    };
    String address = programs.start(firefox, VARIABLES, arguments).awaitOutput(LISTENING);
    return new Firefox(new BidiConnection(URI.create(address + "/session")));
  }

  @Override
  public void load(String url) {
    bidi.call("browsingContext.navigate", Map.of("context", tab, "url", url, "wait", "complete"));
  }

  @Override
  public JsonNode evaluate(String expression) {
    String asJson = "(async () => JSON.stringify((await (%s)) ?? null))()".formatted(expression);
    return Json.read(run(asJson).get("value").asText());
  }

  @Override
  public void click(String selector) {
    Map<String, String> element = element(selector);
    run("document.querySelector(%s).scrollIntoView()".formatted(Json.write(selector)));
    Map<String, ?> origin = Map.of("type", "element", "element", element);
    List<Map<String, ?>> steps =
        List.of(
            Map.of("type", "pointerMove", "x", 0, "y", 0, "origin", origin),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerUp", "button", 0));
    Map<String, ?> mouse = Map.of("type", "pointer", "id", "mouse", "actions", steps);
    bidi.call("input.performActions", Map.of("context", tab, "actions", List.of(mouse)));
  }

  @Override
  public void choose(String selector, Path file) {
    bidi.call(
        "input.setFiles",
        Map.of("context", tab, "element", element(selector), "files", List.of(file.toString())));
  }

  @Override
  public Bytes screenshot() {
    JsonNode shot = bidi.call("browsingContext.captureScreenshot", Map.of("context", tab));
    return Bytes.of(Base64.getDecoder().decode(shot.get("data").asText()));
  }

  private Map<String, String> element(String selector) {
    JsonNode node = run("document.querySelector(%s)".formatted(Json.write(selector)));
    if (!node.has("sharedId")) {
      throw new IllegalStateException("The page has no " + selector + ".");
    }
    return Map.of("sharedId", node.get("sharedId").asText());
  }

  /** Gives the protocol's description of the expression's value. */
  private JsonNode run(String expression) {
    JsonNode outcome =
        bidi.call(
            "script.evaluate",
            Map.of(
                "expression", expression, "target", Map.of("context", tab), "awaitPromise", true));
    if (outcome.has("exceptionDetails")) {
      throw new IllegalStateException(
          expression + " threw " + outcome.at("/exceptionDetails/text").asText());
    }
    return outcome.get("result");
  }
}
