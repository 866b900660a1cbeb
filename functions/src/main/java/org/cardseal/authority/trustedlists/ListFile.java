package org.cardseal.authority.trustedlists;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.util.Comparator;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;

/**
 * A file that says it is a trusted list. Nothing of it is believed until its signature is checked.
 */
public record ListFile(String territory, int sequence, Bytes content) {
  /** Several times the largest list, which is Germany's. */
  public static final int MAX_BYTES = 24 << 20;

  /** The territory of the list of lists, and of its pivots. */
  static final String UNION = "EU";

  static final Comparator<ListFile> NEWEST_FIRST =
      Comparator.comparingInt(ListFile::sequence).reversed();

  /**
   * Reads which list it is from its start.
   *
   * @throws MalformedException if it is none
   */
  public static ListFile of(Bytes content) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(start(content)));
      xml.nextTag();
      String sequence = "";
      for (boolean isList = xml.getLocalName().equals("TrustServiceStatusList");
          isList && xml.hasNext(); ) {
        String name = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
        if (name.equals("TSLSequenceNumber")) {
          sequence = xml.getElementText().strip();
        } else if (name.equals("SchemeTerritory")) {
          String territory = xml.getElementText().strip();
          if (territory.matches("[A-Z]{2}") && sequence.matches("[0-9]{1,9}")) {
            return new ListFile(territory, Integer.parseInt(sequence), content);
          }
          break;
        }
      }
    } catch (XMLStreamException notXml) {
      // Reported below, like any other file that is no list.
    }
    throw new UnfitException(
        Coded.of("not-a-trusted-list", "the file is not a trusted list in XML"));
  }

  /** The parser would print a complaint of its own about bytes that are not text. */
  private static String start(Bytes content) {
    byte[] head = content.slice(0, Math.min(content.length(), 1 << 20)).toArray();
    boolean wide = head.length > 1 && (head[0] & 0xfe) == 0xfe;
    return new String(head, wide ? UTF_16 : UTF_8).replaceFirst("^\uFEFF", "");
  }

  @Override
  public String toString() {
    return territory + " " + sequence;
  }
}
