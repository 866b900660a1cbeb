package org.cardseal.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable byte string, equal by content and ordered as unsigned bytes. */
public final class Bytes implements Comparable<Bytes> {
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  private final byte[] content;

  private Bytes(byte[] content) {
    this.content = content;
  }

  public static Bytes of(byte[] content) {
    return of(content, 0, content.length);
  }

  /** Copies {@code source} from index {@code from} up to, but without, {@code to}. */
  public static Bytes of(byte[] source, int from, int to) {
    if (from < 0 || to < from || to > source.length) {
      throw new IndexOutOfBoundsException("The range lies outside the bytes.");
    }
    return new Bytes(copy(source, from, to));
  }

  public static Bytes utf8(String text) {
    return new Bytes(text.getBytes(UTF_8));
  }

  public int length() {
    return content.length;
  }

  /** The byte at {@code index}, from 0 to 255. */
  public int at(int index) {
    return content[index] & 0xff;
  }

  public Bytes slice(int from, int to) {
    return of(content, from, to);
  }

  public Bytes concat(Bytes tail) {
    byte[] joined = Arrays.copyOf(content, content.length + tail.content.length);
    System.arraycopy(tail.content, 0, joined, content.length, tail.content.length);
    return new Bytes(joined);
  }

  public boolean startsWith(Bytes prefix) {
    int matched = 0;
    while (matched < prefix.length() && matched < length() && at(matched) == prefix.at(matched)) {
      matched++;
    }
    return matched == prefix.length();
  }

  public byte[] toArray() {
    return copy(content, 0, content.length);
  }

  /** In the page, {@code Arrays.copyOfRange} goes byte by byte: too slow for large segments. */
  private static byte[] copy(byte[] source, int from, int to) {
    byte[] copy = new byte[to - from];
    System.arraycopy(source, from, copy, 0, copy.length);
    return copy;
  }

  /** Two lower-case digits a byte. */
  public String hex() {
    StringBuilder hex = new StringBuilder();
    for (byte b : content) {
      hex.append(Character.forDigit((b >> 4) & 15, 16)).append(Character.forDigit(b & 15, 16));
    }
    return hex.toString();
  }

  @Override
  public int compareTo(Bytes other) {
    for (int i = 0; i < length() && i < other.length(); i++) {
      if (at(i) != other.at(i)) {
        return at(i) - other.at(i);
      }
    }
    return length() - other.length();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(content);
  }

  /** Gives only the length, because the content may be a name or a revocation identifier. */
  @Override
  public String toString() {
    return content.length + " bytes";
  }
}
