package org.cardseal.zip;

/** The record signatures and compression methods that reading and writing share. */
final class ZipConstants {
  static final int LOCAL_HEADER = 0x04034b50;
  static final int DIRECTORY_HEADER = 0x02014b50;
  static final int DIRECTORY_END = 0x06054b50;
  static final int STORED = 0;
  static final int DEFLATED = 8;

  private ZipConstants() {}
}
