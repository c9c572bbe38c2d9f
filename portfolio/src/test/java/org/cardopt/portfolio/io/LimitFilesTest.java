package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitFilesTest extends ReaderFixture {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,min,max,buy_in / NA,0.01,0.2, / Total,,0.15,0.05",
        "NA,0.01,0.2 / Total,,0.15,0.05",
        ",asset,min,max,buy_in / 0,NA,0.01,0.2, / 1,Total,-inf,0.15,0.05",
        "min,max,buy_in / NA,0.01,0.2, / Total,,0.15,0.05",
        "Buy-in;Upper;Ticker;Lower / ;0,2;NA;0,01 / 0,05;0,15;Total;",
        "asset,min,max,buy in,comment / NA,1%,20%,,old / Total,NA,15%,5%,",
        "name,ticker,Min (%),max_pct,Buy-in % / National,NA,1,20, / TotalEnergies,Total,,15,5",
        "asset min max buy_in / NA 0.01 0.2 - / Total - 0.15 0.05",
        "Bounds /  / asset,min,max,buy_in / NA,0.01,0.2, / Total,,0.15,0.05 / Agreed in May"
      })
  void readsBounds(String table) {
    assertThat(reader.bounds(file(rows(table))))
        .containsExactly(
            entry("NA", new AssetBounds(OptionalDouble.of(0.01), OptionalDouble.of(0.2), NONE)),
            entry(
                "Total", new AssetBounds(NONE, OptionalDouble.of(0.15), OptionalDouble.of(0.05))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          asset,min,maxx / A,0,0.2        | unknown column 'maxx'
          Titel,von,bis / A,0,0.2         | asset, min, max, buy_in
          A,0.2 / B,0.3                   | 2 cells
          asset,min,max / A,0,0,2         | 4 cells
          asset,min,max / A,0.3,0.2       | above the max
          asset,max / A,20                | write 0.05 or 5%
          asset,max / A,high              | line 2, column 2: 'high' is not a number
          A,low,high / B,0,0.2            | line 1
          asset,max / A,0.1 / A,0.2       | line 3: duplicate name 'A'
          asset,max / A,0.1 / ,0.2        | name is missing
          asset,max / A,0.1 / B 0.2       | line 3
          asset,max / A,0.1 / B;0.2       | line 3
          asset,buy_in / A,-0.1           | negative
          """)
  void refusesDoubtfulBounds(String table, String cause) {
    assertRefused(() -> reader.bounds(file(rows(table))), cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,group / A,Tech / B,Real Estate / A,NA",
        "A,Tech,NA / B,Real Estate",
        ",asset,group / 0,A,Tech / 1,B,Real Estate / 2,A,NA",
        "asset,Tech,NA,Real Estate / A,1,1,0 / B,0,0,1",
        "asset,sector,region,market cap / A,Tech,NA,12.5 / B,Real Estate,,3.25",
        "asset,groups / A,Tech;NA / B,Real Estate",
        "Sector\tTicker\tRegion / Tech\tA\tNA / Real Estate\tB\t",
        "Sectors /  / symbol,name,sector,region / A,Agilent,Tech,NA / B,Barnes,Real Estate, / Source: index provider"
      })
  void readsGroups(String table) {
    assertThat(reader.groups(file(rows(table))))
        .containsExactly(entry("A", List.of("Tech", "NA")), entry("B", List.of("Real Estate")));
  }

  @Test
  void aGroupNamedLikeAHeadingLosesNoRow() {
    assertThat(reader.groups(file(rows("A,Industry / B,Tech / C,Industry"))))
        .containsOnlyKeys("A", "B", "C");
    assertThat(reader.groups(file(rows("A,Stock / B,Bond")))).containsOnlyKeys("A", "B");
  }

  @Test
  void catchesWhatWouldLetAnAssetEscapeALimit() {
    assertRefused(
        () -> reader.groups(file(rows("asset,group / A,Tech / B,TECH"))), "line 3", "one spelling");
    assertThat(reader.groups(file(rows("asset,group,notes / A,BB+,old / B,BB-,new"))))
        .containsEntry("B", List.of("BB-"));
    reader.groups(file(rows("asset,group / A,Tech / B,\"Tech, US\"")));
    assertNoted("'Tech, US' is read as one group");
    reader.bounds(file(rows("asset,max / A,#N/A")));
    assertNoted("'#N/A' in line 2", "no limit");
  }

  @Test
  void readsGroupLimits() {
    String table = "group,min_weight,max_weight,min_count,max_count / Tech,0.1,40%,,3";
    assertThat(reader.groupLimits(file(rows(table)), List.of("Tech")))
        .containsExactly(
            entry(
                "Tech",
                new GroupLimits(
                    OptionalDouble.of(0.1),
                    OptionalDouble.of(0.4),
                    OptionalInt.empty(),
                    OptionalInt.of(3))));
    assertRefused(
        () -> reader.groupLimits(file(rows("sector,max assets / Tech,2.5")), List.of("Tech")),
        "'2.5' is not a number of assets");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,weight / '=1+1,0.75 / NA,0.5 / '-X,-0.25",
        "=1+1;75% / NA;50% / -X;-25% / Total;100%",
        ",0 / =1+1,0.75 / NA,0.5 / -X,-0.25",
        ",ticker,weight / 0,=1+1,0.75 / 1,NA,0.5 / 2,-X,-0.25",
        "Symbol,% of Portfolio / =1+1,75 / NA,50 / -X,-25",
        "ticker,shares,weight / =1+1,10,0.75 / NA,20,0.5 / -X,-5,-0.25"
      })
  void readsHoldings(String table) {
    assertThat(reader.holdings(file(rows(table))))
        .containsExactly(entry("=1+1", 0.75), entry("NA", 0.5), entry("-X", -0.25));
  }

  @Test
  void checksHoldings() {
    assertRefused(() -> reader.holdings(file(rows("asset,weight / A,0.5 / B,"))), "line 3");
    assertRefused(() -> reader.holdings(file(rows("asset,weight / A,0.5 /  / B,"))), "line 4");
    assertRefused(() -> reader.holdings(file(rows("asset,weight / A,60 / B,40"))), "fraction");
    reader.holdings(file(rows("asset,weight / A,0.5 / B,0.3")));
    assertNoted("add up to 0.8");
  }
}
