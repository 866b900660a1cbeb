package org.cardseal.page.browsers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;

/**
 * WebKitGTK's MiniBrowser, driven by plain WebDriver. It has no headless mode, so it gets a display
 * of its own. It makes no requests but the page's.
 */
final class WebKit implements Browser {
  /** The member that holds an element's reference: WebDriver, "Elements". */
  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

  private static final Pattern DISPLAY_NUMBER = Pattern.compile("(?m)^(\\d+)\\n");

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String session;

  private WebKit(int port) {
    String sessions = "http://127.0.0.1:" + port + "/session";
    Map<String, ?> wishes = Map.of("timeouts", Map.of("script", Wait.LIMIT.toMillis()));
    JsonNode created = post(sessions, Map.of("capabilities", Map.of("alwaysMatch", wishes)));
    session = sessions + "/" + created.get("sessionId").asText();
    post(session + "/window/rect", Map.of("width", 450, "height", 800));
  }

  static WebKit start(Programs programs) throws IOException {
    Path driver = Programs.find("Install Debian's webkit2gtk-driver.", "WebKitWebDriver");
    Path xvfb = Programs.find("Install Debian's xvfb.", "Xvfb");
    // With -displayfd, Xvfb takes a free display, and writes its number once it is ready.
    String display =
        programs
            .start(xvfb, Map.of(), "-displayfd", "1", "-nolisten", "tcp", "-noreset")
            .awaitOutput(DISPLAY_NUMBER);
    Map<String, String> variables =
        Map.of(
            "DISPLAY",
            ":" + display,
            // Xvfb has no graphics card, and imitating one is slow.
            "WEBKIT_DISABLE_COMPOSITING_MODE",
            "1");
    int port = freePort();
    return new WebKit(
        programs.start(driver, variables, "--port=" + port).await(output -> ifListening(port)));
  }

  @Override
  public void load(String url) {
    post(session + "/url", Map.of("url", url));
  }

  @Override
  public JsonNode evaluate(String expression) {
    String script = "return (" + expression + ")";
    return post(session + "/execute/sync", Map.of("script", script, "args", List.of()));
  }

  @Override
  public void click(String selector) {
    post(element(selector) + "/click", Map.of());
  }

  @Override
  public void choose(String selector, Path file) {
    post(element(selector) + "/value", Map.of("text", file.toString()));
  }

  @Override
  public Bytes screenshot() {
    JsonNode shot = send(HttpRequest.newBuilder(URI.create(session + "/screenshot")).build());
    return Bytes.of(Base64.getDecoder().decode(shot.asText()));
  }

  /** The address of the element's commands. */
  private String element(String selector) {
    JsonNode found = post(session + "/element", Map.of("using", "css selector", "value", selector));
    return session + "/element/" + found.get(ELEMENT).asText();
  }

  private JsonNode post(String url, Map<String, ?> body) {
    return send(
        HttpRequest.newBuilder(URI.create(url))
            .POST(BodyPublishers.ofString(Json.write(body)))
            .build());
  }

  private JsonNode send(HttpRequest request) {
    String what = request.toString();
    var response = Wait.result(http.sendAsync(request, BodyHandlers.ofString()), what);
    if (response.statusCode() != 200) {
      throw new IllegalStateException(what + " failed: " + response.body());
    }
    return Json.read(response.body()).get("value");
  }

  /** The driver cannot be asked to choose a port and tell which. */
  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private static Optional<Integer> ifListening(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return Optional.of(socket.getPort());
    } catch (IOException notYet) {
      return Optional.empty();
    }
  }
}
