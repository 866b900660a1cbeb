package org.cardseal.page;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs axe-core, which the page's build installs, on any page. */
public final class Axe {
  private static final Path SCRIPT = Path.of("../web-verifier/node_modules/axe-core/axe.min.js");

  private static final String RUN =
      """
      async () => {
        const values = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
        const { violations } = await axe.run({ runOnly: { type: "tag", values }, preload: false });
        return violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
      }""";

  private Axe() {}

  /** What breaks WCAG 2.2 AA or axe's best practices in the page as it now stands. */
  public static List<String> violations(Page page) {
    if (page.evaluate("typeof axe").equals("undefined")) {
      try {
        page.evaluate("() => {" + Files.readString(SCRIPT) + "\n}");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return ((List<?>) page.evaluate(RUN)).stream().map(String::valueOf).toList();
  }
}
