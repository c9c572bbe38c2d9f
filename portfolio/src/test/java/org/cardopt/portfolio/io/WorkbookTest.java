package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest extends ReaderFixture {
  @Test
  void readsAsTheCleanFile() throws IOException {
    assertClean(reader.prices(file("prices.xlsx", workbook("Prices"))));
    var in = new ByteArrayInputStream(workbook("Prices"));
    assertClean(reader.withStandardInput(in).prices(Path.of("-")));
  }

  @Test
  void asksWhichOfSeveralTablesToRead() throws IOException {
    Path path = file("prices.xlsx", workbook("Old", "New"));
    assertRefused(() -> reader.prices(path), "--sheet", "'Old', 'New'");
    assertClean(reader.withSheet("new").prices(path));
    assertClean(reader.prices(folder.resolve("prices.xlsx#New")));
    assertRefused(() -> reader.withSheet("Other").prices(path), "no sheet 'Other'");
  }

  @Test
  void dividesPercentCellsOnceAndMixesStoredNumbersWithTypedOnes() throws IOException {
    Path path =
        sheet(
            sheet -> {
              sheet.value(0, 0, "A");
              sheet.value(1, 0, 0.0123);
              sheet.style(1, 0).format("0.00%").set();
              sheet.value(2, 0, "-1,5 %");
            });
    double[][] expected = {{0.0123}, {-0.015}};
    assertThat(values(reader.returns(path))).isDeepEqualTo(expected);
    assertThat(values(reader.withPercent().returns(path))).isDeepEqualTo(expected);
  }

  @Test
  void namesTheCellOfAFormulaWithoutAValue() throws IOException {
    Path path =
        sheet(
            sheet -> {
              fill(sheet);
              sheet.formula(4, 2, "C4*2");
            });
    assertRefused(() -> reader.prices(path), "sheet 'Data'", "cell C5", "=C4*2");
  }

  @Test
  void refusesAnArchiveThatUnpacksToTooMuchOrLiesAboutIt() throws IOException {
    assertRefused(() -> reader.prices(archiveDeclaring(Integer.MAX_VALUE)), "bytes when unpacked");
    assertRefused(() -> reader.prices(archiveDeclaring(10)), "more than the size it declares");
    assertRefused(() -> reader.prices(archiveDeclaring(1 << 20)), "not a readable .xlsx");
  }

  /** A megabyte of zeros, under the given size in the archive's directory. */
  private Path archiveDeclaring(int size) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[1 << 20]);
    }
    ByteBuffer archive = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    int directory = archive.getInt(archive.limit() - 6);
    archive.putInt(directory + 24, size);
    byte[] patched = new byte[archive.limit()];
    archive.get(patched);
    return file("bomb.xlsx", patched);
  }

  private Path sheet(Consumer<Worksheet> content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      content.accept(book.newWorksheet("Data"));
    }
    return file("data.xlsx", bytes.toByteArray());
  }

  /** A cover sheet, then the clean prices under each name. */
  static byte[] workbook(String... sheets) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Cover").value(0, 0, "Read me");
      for (String name : sheets) {
        fill(book.newWorksheet(name));
      }
    }
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet) {
    sheet.value(0, 0, "Closing prices");
    for (int i = 0; i < NAMES.size(); i++) {
      sheet.value(2, i + 1, NAMES.get(i));
      for (int t = 0; t < DATES.size(); t++) {
        sheet.value(t + 3, 0, LocalDate.parse(DATES.get(t)));
        sheet.style(t + 3, 0).format("dd/mm/yyyy").set();
        sheet.value(t + 3, i + 1, PRICES[t][i]);
        sheet.style(t + 3, i + 1).format("#,##0.00 \"USD\";[Red]-0").set();
      }
    }
  }
}
