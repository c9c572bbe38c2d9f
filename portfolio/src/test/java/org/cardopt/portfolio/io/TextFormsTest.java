package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cardopt.portfolio.market.ReturnSeries;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Encodings, delimiters, numbers and what surrounds a table. */
class TextFormsTest extends ReaderFixture {
  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');
  private static final String NO_DATES = eachLine(CLEAN, line -> line.replaceFirst("[^,]*,", ""));

  static Stream<Named<String>> forms() {
    return Stream.of(
        named("clean", CLEAN),
        named("CRLF", CLEAN.replace("\n", "\r\n")),
        named("CR", CLEAN.replace('\n', '\r')),
        named("no last line end", CLEAN.strip()),
        named("semicolons", CLEAN.replace(',', ';')),
        named("tabs", CLEAN.replace(',', '\t')),
        named("bars", CLEAN.replace(',', '|')),
        named("spaces", eachLine(CLEAN, line -> "  " + line.replace(",", "   "))),
        named("declared delimiter", "sep=~\n" + CLEAN.replace(',', '~')),
        named("decimal commas", GERMAN),
        named("decimal commas and tabs", GERMAN.replace(';', '\t')),
        named("decimal commas and spaces", GERMAN.replace(';', ' ')),
        named("quoted decimal commas", quoted(GERMAN.replace(";", "\",\""))),
        named("thousands points", GERMAN.replaceAll(";1(\\d{3})", ";1.$1")),
        named("thousands spaces", GERMAN.replaceAll(";1(\\d{3})", ";1\u202F$1")),
        named("thousands commas", CLEAN.replaceAll(",1(\\d{3}[.\\d]*)", ",\"1,$1\"")),
        named("thousands apostrophes", CLEAN.replaceAll(",1(\\d{3})", ",1’$1")),
        named("dollars", CLEAN.replaceAll(",(\\d)", ",\\$$1")),
        named("euros", GERMAN.replaceAll("(;[\\d,]+)", "$1 €")),
        named("currency codes", CLEAN.replaceAll(",(\\d)", ",CHF $1")),
        named("exponents", CLEAN.replace("1234.5", "1.2345E+03").replace("3.1\n", "31e-1\n")),
        named("full-width digits", CLEAN.replace("20.25", "２０．２５")),
        named("quotes", quoted(CLEAN.replace(",", "\",\""))),
        named("padded quotes", quoted(CLEAN.replace(",", "\" , \""))),
        named("padding", CLEAN.replace(",", "\u00A0 ,\t")),
        named("a delimiter at each line's end", CLEAN.replace("\n", ",\n")),
        named("an empty first column", eachLine(CLEAN, line -> "," + line)),
        named("blank rows", CLEAN.replace("\n", "\n  \n,,,\n")),
        named("titles", "Prices; in francs\nExported,2024-03-01\nRows,4\n\n" + CLEAN),
        named("padded titles", "Prices,,,\nRate,0.5,,\n,,,\n" + CLEAN),
        named("titles with commas", "Kurse, bereinigt\n\n" + GERMAN + "Quelle: Bank, 2024\n"),
        named("comments", "# source\n" + CLEAN.replace("\n2024-01-15", "\n# gap\n2024-01-15")),
        named("notes", CLEAN + "\nSource: exchange, 2024\n\"Past gains,\nno promise\"\n"),
        named("totals", CLEAN + "Total,4924.35,84,12.675\n"),
        named("a code fence", "```csv\n" + CLEAN + "```\n"),
        named("units", CLEAN.replace("LOW\n", "LOW\n,USD,CHF,EUR\n")),
        named("groups above names", ",Banks,Food,Retail\n" + CLEAN),
        named("a column of remarks", eachLine(CLEAN, line -> line + ",fine")),
        named("dates last", eachLine(CLEAN, line -> line.replaceFirst("([^,]*),(.*)", "$2,$1"))),
        named("no heading for dates", CLEAN.replace("date", "")),
        named("no cell above dates", CLEAN.replace("date,", "")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsAsTheCleanFile(String text) {
    assertClean(reader.prices(file(text)));
  }

  @Test
  void aCleanFileGetsNoNoteAndSkippedLinesDo() {
    reader.prices(file(CLEAN));
    assertThat(notes).isEmpty();
    reader.prices(file("Prices\n" + CLEAN + "Total,1,2,3\n"));
    assertNoted("skipped line 1", "'Prices'");
    assertNoted("skipped line 7", "'Total'");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void detectsTheEncoding(String encoding, boolean marked) {
    byte[] bytes = ((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(encoding));
    assertClean(reader.prices(file("data.csv", bytes)));
  }

  @Test
  void takesAnEncodingAndChecksIt() {
    Charset cyrillic = Charset.forName("windows-1251");
    Path path = file("data.csv", CLEAN.replace("Nestlé", "Сбер").getBytes(cyrillic));
    assertThat(reader.withEncoding(cyrillic).prices(path).names()).contains("Сбер");
    assertRefused(() -> reader.withEncoding(StandardCharsets.UTF_8).prices(path), "--encoding");
  }

  @Test
  void refusesAMixOfEncodings() {
    byte[] bytes = (CLEAN + "caf?").getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;
    assertRefused(() -> reader.prices(file("data.csv", bytes)), "line 6", "--encoding");
  }

  @Test
  void readsStandardInput() {
    var in = new ByteArrayInputStream(CLEAN.getBytes(StandardCharsets.UTF_16));
    assertClean(reader.withStandardInput(in).prices(Path.of("-")));
  }

  @Test
  void readsTablesWithoutHeaderOrDates() {
    String bare = NO_DATES.substring(NO_DATES.indexOf('\n') + 1);
    for (String text : List.of(NO_DATES, "# NA Nestlé LOW\n" + bare.replace(',', ' '))) {
      ReturnSeries series = reader.prices(file(text));
      assertThat(series.names()).isEqualTo(NAMES);
      assertCleanValues(series);
    }
    for (String text : List.of(bare, "Title\n" + bare, CLEAN.substring(CLEAN.indexOf('\n')))) {
      ReturnSeries series = reader.prices(file(text));
      assertThat(series.names()).containsExactly("1", "2", "3");
      assertCleanValues(series);
    }
  }

  @Test
  void tellsNumericNamesFromData() {
    String tokyo = "7203,6758,9984";
    assertThat(reader.prices(file(CLEAN.replace("NA,Nestlé,LOW", tokyo))).names())
        .startsWith("7203");
    assertCleanValues(reader.prices(file(NO_DATES.replace("NA,Nestlé,LOW", "0,1,2"))));
    assertThat(reader.prices(file(rows("100,50 / 101.5,49.5 / 99.5,51"))).periods()).isEqualTo(2);
    Path doubtful = file(NO_DATES.replace("NA,Nestlé,LOW", tokyo));
    assertRefused(() -> reader.prices(doubtful), "line 1", "--header");
    assertCleanValues(reader.withHeader(true).prices(doubtful));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",A / 0,4 / 1,5 / 2,10",
        "t,A / 3,10 / 2,5 / 1,4",
        "Day A / 7 4 / 8 5 / 11 10",
        "year,A / 2001,4 / 2002,5 / 2003,10"
      })
  void aColumnThatCountsRowsIsNoAsset(String table) {
    ReturnSeries series = reader.prices(file(rows(table)));
    assertThat(series.names()).containsExactly("A");
    assertThat(values(series)).isDeepEqualTo(new double[][] {{0.25}, {1}});
  }

  @Test
  void tickersThatReadLikeHeadingsAreAssets() {
    assertThat(
            reader
                .prices(file(rows("T,DAY,OPEN,LOW / 17,60,3,200 / 18,61,4,201 / 20,63,3,202")))
                .size())
        .isEqualTo(4);
  }

  @Test
  void asksWhereAMarkMayGroupThousands() {
    Path path = file(rows("A;B / 998;5 / 1.002;6 / 1.010;7"));
    assertRefused(() -> reader.prices(path), "line 3, column 1", "'1.002'", "--decimal");
    assertThat(reader.withDecimal(',').prices(path).get(0, 0)).isEqualTo(1002 / 998.0 - 1);
  }

  @Test
  void readsSignsAndPercentSigns() {
    double[][] expected = {{-0.015, 0.02}, {-0.0025, 0}};
    Path signs = file(rows("A;B / (1,5%);+2 % / −0,25%;0"));
    assertThat(values(reader.returns(signs))).isDeepEqualTo(expected);
    assertThat(values(reader.withPercent().returns(signs))).isDeepEqualTo(expected);
    assertThat(values(reader.returns(file(rows("A;B / 0,015-;0,02 / 0,0025-;0")))))
        .isDeepEqualTo(expected);
    Path mixed = file(rows("A,B / -1.5%,2 / -0.25,0"));
    assertRefused(() -> reader.returns(mixed), "line 2, column 2", "--percent");
    assertThat(values(reader.withPercent().returns(mixed))).isDeepEqualTo(expected);
  }

  @Test
  void namesStayText() {
    String header = "date,'=1+1,<b>,\"a,\"\"b\"\"\"";
    assertThat(reader.prices(file(CLEAN.replace("date,NA,Nestlé,LOW", header))).names())
        .containsExactly("=1+1", "<b>", "a,\"b\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          20.25      | abc        | line 2, column 3 | 'abc' is not a number
          3.25       | 3.2x       | line 5, column 4 | '3.2x' is not a number
          21.75      | Infinity   | line 4, column 3 | is not a number
          21.75      | 1e999      | line 4, column 3 | too large
          21.75      | 21²        | line 4, column 3 | is not a number
          21.75      | #DIV/0!    | line 4, column 3 | is not a number
          21.75      | "21,75"    | line 4, column 3 | decimal point
          21.75      | 0          | line 4, column 3 | 'Nestlé' at 2024-01-15 is 0
          21.75      | -2         | line 4, column 3 | --returns
          1250       | 1,250      | line 4           | 5 cells
          ,3.25      | ``         | line 5           | 3 cells
          21.75      | "21.75     | line 4           | quote
          2024-01-15 | 2024-01-03 | line 4           | duplicate date 2024-01-03, as in line 3
          2024-01-15 | ``         | line 4, column 1 | date is missing
          2024-01-02 | 2024-13-02 | line 2, column 1 | is not a date
          2024-01-02 | soon       | line 2, column 1 | is not a date
          2024-02-01 | later      | line 5, column 1 | is not a date
          LOW        | NA         | line 1, column 4 | duplicate name 'NA', as in column 2
          Nestlé     | ``         | line 1, column 3 | no name
          """)
  void namesThePlaceOfAFault(String cell, String fault, String place, String cause) {
    assertRefused(() -> reader.prices(file(CLEAN.replace(cell, fault))), "data.csv", place, cause);
  }

  @Test
  void refusesWhatIsNoTable() {
    assertRefused(() -> reader.prices(folder.resolve("absent.csv")), "absent.csv", "no such file");
    assertRefused(() -> reader.prices(folder), "folder");
    assertRefused(() -> reader.prices(file("")), "empty");
    assertRefused(() -> reader.prices(file("date,A,B\n")), "no rows of numbers");
    assertRefused(() -> reader.prices(file("date,A,B\n# 20240104,3,4\n")), "no rows of numbers");
    assertRefused(() -> reader.prices(file(rows("A,B / 1.5,2.5 / 1.6,2.4"))), "at least 2");
    assertRefused(
        () -> reader.prices(file(CLEAN + "\nSecond table\n" + CLEAN.replace("LOW", "HD"))),
        "line 7");
  }

  private static String quoted(String text) {
    return eachLine(text, line -> '"' + line + '"');
  }
}
