package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardopt.portfolio.market.ReturnSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long tables, and downloads with several fields an asset. */
class LayoutsTest extends ReaderFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date,ticker,price                    | {d},{a},{p}
          Symbol,Date,Close,Adj Close,Volume   | {a},{d},7.5,{p},1000
          date,ticker,price / ,code,USD        | {d},{a},{p}
          day,what,value                       | {d},{a},{p}
          date,name,ticker,currency,close      | {d},{a} Inc,{a},USD,{p}
          ''                                   | {d},{a},{p}
          """)
  void readsALongTable(String header, String row) {
    assertClean(reader.prices(longTable(header, row)));
  }

  @Test
  void readsALongTableWithNumericNames() {
    String table =
        "permno,date,ret / 101,20240102,0.01 / 102,20240102,-0.02 / 101,20240103,0.03 / 102,20240103,0.04";
    ReturnSeries series = reader.returns(file(rows(table)));
    assertThat(series.names()).containsExactly("101", "102");
    assertThat(values(series)).isDeepEqualTo(new double[][] {{0.01, -0.02}, {0.03, 0.04}});
  }

  @Test
  void asksWhichColumnOfALongTableToRead() {
    Path path = longTable("date,ticker,bid,ask", "{d},{a},1.5,{p}");
    assertRefused(() -> reader.prices(path), "--column", "'bid', 'ask'");
    assertClean(reader.withColumn("Ask").prices(path));
    assertRefused(() -> reader.withColumn("mid").prices(path), "no field 'mid'");
    assertRefused(() -> reader.withColumn("LOW").prices(file(CLEAN)), "each column is an asset");
  }

  @Test
  void refusesASecondValueForADateAndAsset() throws IOException {
    String text = Files.readString(longTable("date,ticker,price", "{d},{a},{p}"));
    assertRefused(
        () -> reader.prices(file(text + "2024-01-03,NA,9\n")), "line 14", "duplicate", "'NA'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Price,Close,Close,Close,Adj Close,Adj Close,Adj Close / Ticker,NA,Nestlé,LOW,NA,Nestlé,LOW / Date,,,,,,",
        ",Volume,Volume,Volume,Close,Close,Close / ,NA,Nestlé,LOW,NA,Nestlé,LOW / Date,,,,,,",
        "Ticker,NA,Nestlé,LOW,NA,Nestlé,LOW / Price,Open,Open,Open,Close,Close,Close / Date,,,,,,",
        "Price,Close,,,Adj Close,, / Ticker,NA,Nestlé,LOW,NA,Nestlé,LOW",
        "Date,NA.Close,Nestlé.Close,LOW.Close,NA.Adjusted,Nestlé.Adjusted,LOW.Adjusted",
        "Date,Close_NA,Close_Nestlé,Close_LOW,Adj Close_NA,Adj Close_Nestlé,Adj Close_LOW"
      })
  void prefersTheAdjustedCloseOfADownload(String header) {
    String body = CLEAN.substring(CLEAN.indexOf('\n') + 1).replaceAll("(-\\d\\d),", "$1,7,8,9,");
    assertClean(reader.prices(file(rows(header) + body)));
    assertNoted("of the fields");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Price,Close,Close,Close / Ticker,NA,Nestlé,LOW / Date,,,",
        ",NA,Nestlé,LOW / ,Last Price,Last Price,Last Price / Dates,PX_LAST,PX_LAST,PX_LAST"
      })
  void readsADownloadWithOneField(String header) {
    assertClean(reader.prices(file(rows(header) + CLEAN.substring(CLEAN.indexOf('\n') + 1))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,Open,Close,Adj Close,Volume",
        "Price,Open,Close,Adj Close,Volume / Ticker,LOW,LOW,LOW,LOW / Date,,,,"
      })
  void theFieldsOfOneAssetAreNotSeveralAssets(String header) {
    String body = " / 2024-01-02,1,2,4,0 / 2024-01-03,1,2,5,70 / 2024-01-04,1,2,10,90";
    ReturnSeries series = reader.prices(file("LOW.csv", rows(header + body)));
    assertThat(series.names()).containsExactly("LOW");
    assertThat(values(series)).isDeepEqualTo(new double[][] {{0.25}, {1}});
  }

  @Test
  void readsNamesInMergedCells() {
    String header =
        rows("Ticker,NA,,Nestlé,,LOW, / Price,Open,Close,Open,Close,Open,Close / Date,,,,,,");
    assertClean(
        reader.prices(file(header + CLEAN.substring(CLEAN.indexOf('\n') + 1).replace(",", ",7,"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Datum,Ticker,Erster,Schlusskurs       | {d},{a},7.5,{p}
          date,symbol,1. open,4. close          | {d},{a},7.5,{p}
          date,ticker,PX_OPEN,PX_LAST           | {d},{a},7.5,{p}
          date,security,ticker,close            | {d},{a} Inc,{a},{p}
          """)
  void knowsTheFieldsOfOtherServices(String header, String row) {
    assertClean(reader.prices(longTable(header, row)));
  }

  @Test
  void followsACompanyThroughAChangeOfTicker() {
    String table =
        "permno,date,ticker,ret / 101,20240102,FB,0.01 / 101,20240103,META,0.03 / 101,20240104,META,0.05"
            + " / 102,20240102,B,C / 102,20240103,B,0.04 / 102,20240104,B,-0.02";
    ReturnSeries series = reader.returns(file(rows(table)));
    assertThat(series.names()).containsExactly("101", "102");
    assertThat(values(series)).isDeepEqualTo(new double[][] {{0.03, 0.04}, {0.05, -0.02}});
    assertNoted("PERMNO");
  }

  @Test
  void fundsNamedLikeFieldsStayAssets() {
    ReturnSeries series =
        reader.prices(file(CLEAN.replace("NA,Nestlé,LOW", "US High,US Low,EU Low")));
    assertThat(series.names()).containsExactly("US High", "US Low", "EU Low");
    assertCleanValues(series);
  }

  private Path longTable(String header, String row) {
    StringBuilder text = new StringBuilder(rows(header));
    for (int i = 0; i < NAMES.size(); i++) {
      for (int t = DATES.size() - 1; t >= 0; t--) {
        text.append(
                row.replace("{d}", DATES.get(t))
                    .replace("{a}", NAMES.get(i))
                    .replace("{p}", "" + PRICES[t][i]))
            .append('\n');
      }
    }
    return file(text.toString());
  }
}
