package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;
import static org.cardseal.documents.table.WorkbookFiles.saved;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XlsTest {
  @ParameterizedTest
  @CsvSource({
    "WordDocument, a Word document",
    "PowerPoint Document, a presentation",
    "__properties_version1.0, an Outlook message",
    "EncryptedPackage, by a password",
    "Book, Excel 95",
    "Workbook, Excel 95",
    "VisioDocument, of another kind"
  })
  void otherCompoundFileIsNamed(String stream, String kind) throws IOException {
    assertThat(refusal(compound(stream, new byte[16]))).hasMessageContaining(kind);
  }

  @ParameterizedTest
  @CsvSource({"Clerk, 0||Példa|2031-05-31", "None, has no result"})
  void formulasGiveTheirTextTheirZeroAndTheirEmptyTextIfTheyWereComputed(String writer, String row)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      HSSFSheet sheet = book.createSheet("Cards");
      List<String> headers = List.of("serial", "givenName", "familyName", "expires");
      List<String> formulas = List.of("1-1", "\"\"", "\"Pél\"&\"da\"", "\"2031-05-31\"");
      HSSFRow top = sheet.createRow(0);
      HSSFRow card = sheet.createRow(1);
      for (int i = 0; i < headers.size(); i++) {
        top.createCell(i).setCellValue(headers.get(i));
        card.createCell(i).setCellFormula(formulas.get(i));
      }
      book.getInternalWorkbook().getWriteAccess().setUsername(writer);
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      book.write(out);
    }

    assertThat(shown(read(out.toByteArray()))).singleElement().asString().contains(row);
  }

  @Test
  void numbersOfAChartOnTheSheetAreNoCells() throws IOException {
    byte[] records = records("from-1904.xls");
    BOFRecord chart = BOFRecord.createSheetBOF();
    chart.setType(BOFRecord.TYPE_CHART);
    NumberRecord point = new NumberRecord();
    point.setRow(1);
    point.setValue(99);
    int end = records.length - EOFRecord.ENCODED_SIZE;
    assertThat(Arrays.copyOfRange(records, end, records.length))
        .isEqualTo(EOFRecord.instance.serialize());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(records, 0, end);
    Stream.of(chart, point, EOFRecord.instance, EOFRecord.instance)
        .forEach(record -> out.writeBytes(record.serialize()));

    assertThat(shown(read(compound("WORKBOOK", out.toByteArray()))))
        .containsExactly("1|Minta|Példa|2031-05-31");
  }

  /** Some programs write a count that is too high. POI then logs an error, and reads on. */
  @ParameterizedTest
  @ValueSource(ints = {100, Integer.MAX_VALUE})
  void falseCountOfStringsDoesNoHarmAndIsNotLogged(int count) throws IOException {
    ByteBuffer records = ByteBuffer.wrap(records("from-1904.xls")).order(ByteOrder.LITTLE_ENDIAN);
    int at = 0;
    while (records.getShort(at) != SSTRecord.sid) {
      at += 4 + records.getShort(at + 2);
    }
    records.putInt(at + 8, count);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(log, new SimpleFormatter());
    Logger.getLogger("").addHandler(handler);
    try {
      assertThat(shown(read(compound("Workbook", records.array()))))
          .containsExactly("1|Minta|Példa|2031-05-31");
    } finally {
      Logger.getLogger("").removeHandler(handler);
    }
    handler.flush();
    assertThat(log.toString(UTF_8)).isEmpty();
  }

  private static byte[] records(String file) throws IOException {
    try (POIFSFileSystem compound = new POIFSFileSystem(new ByteArrayInputStream(saved(file)))) {
      return compound.createDocumentInputStream("Workbook").readAllBytes();
    }
  }

  private static byte[] compound(String stream, byte[] content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (POIFSFileSystem compound = new POIFSFileSystem()) {
      compound.createDocument(new ByteArrayInputStream(content), stream);
      compound.writeFilesystem(out);
    }
    return out.toByteArray();
  }
}
