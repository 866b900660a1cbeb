package org.cardseal.documents.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A workbook of any format, read from front to back. Damage may throw any exception. */
interface Sheets {
  record Sheet(String name, boolean hidden) {}

  /** Goes to before the first sheet. It is the first call, and may be repeated. */
  void rewind() throws IOException;

  /** Goes to the next sheet of cells, past charts and unread rows. Null after the last. */
  @Nullable Sheet nextSheet() throws IOException;

  /** The sheet's next row, which may be blank. Null after the last. */
  @Nullable SheetRow nextRow() throws IOException;
}
