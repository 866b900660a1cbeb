package org.cardseal.tlv;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;

/** One data object. It keeps the bytes that it was read from, since signatures cover those. */
public final class Tlv {
  /** Twice the depth of an X.509 certificate, the deepest input. */
  public static final int MAX_DEPTH = 16;

  /** Twenty times the objects of a real certificate or chip file. */
  static final int MAX_OBJECTS = 2000;

  private final Bytes source;
  private final int tag;
  private final int start;
  private final int valueStart;
  private final int end;
  private final List<Tlv> children;

  Tlv(Bytes source, int tag, int start, int valueStart, int end, List<Tlv> children) {
    this.source = source;
    this.tag = tag;
    this.start = start;
    this.valueStart = valueStart;
    this.end = end;
    this.children = children;
  }

  /**
   * Reads every top-level object. Bytes 00 and FF around objects are padding, and are skipped.
   *
   * @throws MalformedException naming {@code what}, if an object is cut short or past a limit
   */
  public static List<Tlv> readAll(Bytes source, String what) {
    return new TlvReader(source, what).objects(source.length(), 1);
  }

  /** As {@link #readAll}, where there must be exactly one. */
  public static Tlv readOne(Bytes source, String what) {
    List<Tlv> objects = readAll(source, what);
    if (objects.size() != 1) {
      throw new MalformedException(what + " must hold exactly one object");
    }
    return objects.get(0);
  }

  /** Whether every byte from index {@code from} on is 00 or FF. */
  public static boolean isPadding(Bytes source, int from) {
    for (int i = from; i < source.length(); i++) {
      if (source.at(i) != 0 && source.at(i) != 0xff) {
        return false;
      }
    }
    return true;
  }

  /** An object with the shortest form of its length. The tag is as {@link #tag} gives it. */
  public static Bytes encode(int tag, Bytes value) {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    write(tag, header);
    if (value.length() > 0x7f) {
      header.write(0x80 | width(value.length()));
    }
    write(value.length(), header);
    return Bytes.of(header.toByteArray()).concat(value);
  }

  /** The tag's one to three bytes as a number, such as {@code 0x9F33}. */
  public int tag() {
    return tag;
  }

  public boolean isConstructed() {
    return (source.at(start) & TlvReader.CONSTRUCTED) != 0;
  }

  public Bytes value() {
    return source.slice(valueStart, end);
  }

  /** The tag, length and value as they were read. */
  public Bytes encoded() {
    return source.slice(start, end);
  }

  /** The index, in what was read, just after this object. */
  public int end() {
    return end;
  }

  /** The objects inside; none for a primitive. */
  public List<Tlv> children() {
    return children;
  }

  /**
   * The object inside at {@code index}.
   *
   * @throws MalformedException if there is none
   */
  public Tlv child(int index) {
    if (index >= children.size()) {
      throw new MalformedException("a data object lacks one of its parts");
    }
    return children.get(index);
  }

  private static int width(int number) {
    return number > 0xffffff ? 4 : number > 0xffff ? 3 : number > 0xff ? 2 : 1;
  }

  private static void write(int number, ByteArrayOutputStream out) {
    for (int i = width(number) - 1; i >= 0; i--) {
      out.write(number >> (8 * i));
    }
  }
}
