package org.cardseal.documents.table;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.osgi.InputFactoryProviderImpl;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;

/**
 * Walks through a workbook's XML without keeping it. Names are matched without their namespaces,
 * which is all that tells a Strict workbook's elements from the usual ones.
 */
final class Xml implements AutoCloseable {
  /** Thirty times what a cell holds. The parser has limits of its own on depth and attributes. */
  private static final int MAX_TEXT_CHARACTERS = 1 << 20;

  private final InputStream in;
  private final XMLStreamReader2 reader;

  /** Starts at the root element, whose depth is 1. */
  Xml(InputStream in) throws IOException {
    this.in = in;
    // Naming Woodstox's factory itself makes the compiler warn of annotations that it lacks.
    XMLInputFactory factory = new InputFactoryProviderImpl().createInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, MAX_TEXT_CHARACTERS);
    try {
      reader = (XMLStreamReader2) factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    nextChild(0);
  }

  String name() {
    return reader.getLocalName();
  }

  boolean is(String name) {
    return !isText() && name().equals(name);
  }

  boolean isText() {
    return reader.getEventType() == XMLStreamConstants.CHARACTERS
        || reader.getEventType() == XMLStreamConstants.CDATA;
  }

  int depth() {
    return reader.getDepth();
  }

  /** The attribute's value, or the empty string. */
  String attribute(String name) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name)) {
        return reader.getAttributeValue(i);
      }
    }
    return "";
  }

  /** Whether an attribute of this name has the value, in any of the namespaces that give one. */
  boolean has(String name, String value) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name)
          && reader.getAttributeValue(i).equals(value)) {
        return true;
      }
    }
    return false;
  }

  boolean flag(String name) {
    return has(name, "1") || has(name, "true");
  }

  /** A whole number, or {@code otherwise} if the attribute is missing or empty. */
  int number(String name, int otherwise) {
    String value = attribute(name).strip();
    return value.isEmpty() ? otherwise : Integer.parseInt(value);
  }

  /** Goes to the next text or element within the element at {@code depth}. False at its end. */
  boolean nextContent(int depth) throws IOException {
    try {
      while (reader.getEventType() != XMLStreamConstants.END_ELEMENT || depth() > depth) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT || isText()) {
          return true;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** Goes to the next element, however deep, within the element at {@code depth}. */
  boolean nextDescendant(int depth) throws IOException {
    while (nextContent(depth)) {
      if (!isText()) {
        return true;
      }
    }
    return false;
  }

  /** Goes to the next element directly within the element at {@code depth}. */
  boolean nextChild(int depth) throws IOException {
    while (nextDescendant(depth)) {
      if (depth() == depth + 1) {
        return true;
      }
    }
    return false;
  }

  /** Goes to the next child that has this name. */
  boolean nextChild(int depth, String name) throws IOException {
    while (nextChild(depth)) {
      if (is(name)) {
        return true;
      }
    }
    return false;
  }

  /** Goes to the end of this element. */
  void skip() throws IOException {
    try {
      reader.skipElement();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** The text at which the walk stands. */
  String text() {
    return reader.getText();
  }

  /** All the text within this element. */
  String content() throws IOException {
    StringBuilder content = new StringBuilder();
    for (int depth = depth(); nextContent(depth); ) {
      if (isText()) {
        append(content, text());
      }
    }
    return content.toString();
  }

  /** Adds a piece to a text, which many pieces must not make endless. */
  static void append(StringBuilder text, String piece) throws IOException {
    if (text.append(piece).length() > MAX_TEXT_CHARACTERS) {
      throw new IOException("A text is longer than any cell.");
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
