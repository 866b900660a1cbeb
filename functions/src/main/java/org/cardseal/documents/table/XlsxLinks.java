package org.cardseal.documents.table;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The parts to which one part of an Office file links (ECMA-376 part 2, "Relationships"). */
final class XlsxLinks {
  /** The type is the last word of its URI, which is the same in Strict workbooks. */
  record Link(String type, String part) {}

  private final Map<String, Link> byId = new HashMap<>();

  /** The links of {@code part}, or of the whole file if that is empty. */
  XlsxLinks(ZipParts parts, String part) throws IOException {
    int name = part.lastIndexOf('/') + 1;
    String list = part.substring(0, name) + "_rels/" + part.substring(name) + ".rels";
    if (!parts.has(list)) {
      return;
    }
    try (Xml xml = parts.load(list)) {
      while (xml.nextChild(1, "Relationship")) {
        if (!xml.has("TargetMode", "External")) {
          String type = xml.attribute("Type");
          byId.put(
              xml.attribute("Id"),
              new Link(
                  type.substring(type.lastIndexOf('/') + 1),
                  resolve(part, xml.attribute("Target"))));
        }
      }
    }
  }

  Link withId(String id) throws IOException {
    Link link = byId.get(id);
    if (link == null) {
      throw new IOException("A link of the workbook is missing.");
    }
    return link;
  }

  /** The name of the part of this type. */
  Optional<String> part(String type) {
    return byId.values().stream()
        .filter(link -> link.type().equals(type))
        .map(Link::part)
        .findFirst();
  }

  private static String resolve(String from, String target) throws IOException {
    try {
      URI relative = new URI(null, null, target.replace('\\', '/'), null);
      return ZipParts.key(new URI(null, null, "/" + from, null).resolve(relative).getPath());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
