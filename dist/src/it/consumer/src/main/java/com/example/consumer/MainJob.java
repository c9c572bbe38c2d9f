package com.example.consumer;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.cardopt.portfolio.Method;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioResult;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.RiskMeasure;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.io.DataWriter;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.SyntheticMarket;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Takes each path that loads another library: CSV, a workbook, a repair, and a backend. */
public final class MainJob {
  private MainJob() {}

  /** The argument is the module in which cardopt must be found. */
  public static void main(String[] args) throws IOException {
    String module = Objects.requireNonNullElse(Market.class.getModule().getName(), "unnamed");
    check(module.equals(args[0]), "cardopt is in module " + module);

    Path prices = Path.of("target/prices.csv");
    try (Writer out = Files.newBufferedWriter(prices)) {
      DataWriter.prices(SyntheticMarket.of(20, 200, 1), out);
    }
    Market market = Estimator.sample().estimate(DataReader.defaults().prices(prices));
    var problem = PortfolioProblem.on(market).minimizing(RiskMeasure.cvar(0.95)).withMaxAssets(4);
    for (Method method : new Method[] {Method.AUTO, Method.SCHOLTES}) {
      PortfolioResult result = PortfolioSolver.defaults().withMethod(method).solve(problem);
      check(result.portfolio().isPresent(), method + " gave " + result);
    }

    Path mean = Files.writeString(Path.of("target/mean.csv"), "0.1\n0.2\n");
    Market repaired = DataReader.defaults().withCovarianceRepair().moments(mean, indefinite());
    check(Math.abs(repaired.variance(0) - 1.5) < 1e-12, "the repair gave " + repaired.variance(0));
  }

  private static Path indefinite() throws IOException {
    Path path = Path.of("target/covariance.xlsx");
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "consumer", "1.0")) {
      Worksheet sheet = book.newWorksheet("Covariance");
      for (int cell = 0; cell < 4; cell++) {
        sheet.value(cell / 2, cell % 2, cell % 3 == 0 ? 1 : 2);
      }
    }
    return path;
  }

  private static void check(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
