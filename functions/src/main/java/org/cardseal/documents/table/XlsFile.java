package org.cardseal.documents.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.util.LittleEndian;
import org.cardseal.bytes.Bytes;

/** Finds an XLS workbook's records in a compound file, which may hold any old Office document. */
final class XlsFile {
  /** POI's warnings may quote cells. The logger is held, as an unused one forgets its level. */
  private static final Logger POI_LOG = Logger.getLogger("org.apache.poi");

  private static final String WORKBOOK = "Workbook";

  /** Where the first record gives its version, and that of Excel 97 and later ([MS-XLS] BOF). */
  private static final int VERSION_AT = 4;

  private static final int BIFF8 = 0x0600;

  static {
    POI_LOG.setLevel(Level.OFF);
  }

  private final byte[] records;

  XlsFile(Bytes file) throws IOException {
    try (POIFSFileSystem compound = new POIFSFileSystem(new ByteArrayInputStream(file.toArray()))) {
      DirectoryNode root = compound.getRoot();
      if (!root.hasEntryCaseInsensitive(WORKBOOK)) {
        throw whatElse(root);
      }
      // A damaged directory may claim any length.
      records =
          root.createDocumentInputStream(root.getEntryCaseInsensitive(WORKBOOK))
              .readNBytes(file.length());
    }
    if (LittleEndian.getUShort(records, VERSION_AT) != BIFF8) {
      throw tooOld();
    }
  }

  /** The records from the first on. Excel's fixed password for read-only files is undone. */
  RecordFactoryInputStream records() {
    try {
      return new RecordFactoryInputStream(new ByteArrayInputStream(records), false);
    } catch (EncryptedDocumentException encrypted) {
      throw WrongFile.password();
    }
  }

  private static TableException whatElse(DirectoryNode root) {
    if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
      return WrongFile.password();
    } else if (root.hasEntryCaseInsensitive("Book")) {
      return tooOld();
    } else if (root.hasEntryCaseInsensitive("WordDocument")) {
      return WrongFile.noWorkbook(WrongFile.WORD);
    } else if (root.hasEntryCaseInsensitive("PowerPoint Document")) {
      return WrongFile.noWorkbook(WrongFile.PRESENTATION);
    } else if (root.hasEntryCaseInsensitive("__properties_version1.0")) {
      return WrongFile.noWorkbook(WrongFile.OUTLOOK);
    }
    return WrongFile.noWorkbook(WrongFile.OTHER_OFFICE);
  }

  private static TableException tooOld() {
    return WrongFile.unreadFormat(WrongFile.EXCEL_95);
  }
}
