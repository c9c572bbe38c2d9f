package org.cardopt.portfolio.internal.search;

import java.util.Arrays;

/**
 * A quadratic model of every swap at once, from the support's tableau T.
 *
 * <p>Let kⱼ be entry j's column of K, and W = K_BB⁻¹[kⱼ]. With the free assets adjusting, a step t
 * of entry j changes ½xᵀQx + τℓᵀx by {@code rⱼt + ½sⱼt²}, where rⱼ is its reduced gradient and sⱼ =
 * Qⱼⱼ − kⱼᵀWⱼ. Forcing a free asset i to move by δ as well adds {@code (δ + Wᵢⱼt)²/(−2Tᵢᵢ)}. So for
 * one leaving asset all swaps have the form
 *
 * <pre>  constant + (rⱼ + α·wⱼ)·t + ½(sⱼ + β·wⱼ²)·t²,</pre>
 *
 * which is exact as long as no bound or row becomes active or inactive.
 */
final class SwapModel {
  /** Keeps the model finite for an asset that the active rows pin, such as the only one held. */
  private static final double LEAST_COMPLIANCE = 1e-7;

  private static final double LEAST_CURVATURE = 1e-12;

  /** Negative for the entries that may beat the threshold given to {@link #screen}. */
  final double[] margin;

  /** The score of the leaving asset's move with no entry. */
  double constant;

  long work;

  private final ScaledProblem problem;
  private final Entries entries;
  private final double[] reduced;
  private final double[] curvature;
  private final double[] start;
  private final double[] heading;
  private final double[] offset;
  private final double[] coupling;
  private double[][] columns = new double[0][];
  private double[][] gathered = new double[0][];
  private int[] gatheredAsset = new int[0];
  private double[][] basisColumns = new double[0][];
  private double[][] solved = new double[0][];
  private double[] factors = new double[0];
  private int[] basis = new int[0];
  private int basisSize;
  private boolean adjusting;
  private double grossPrice;
  private double tradePrice;
  private double[] w;
  private double alpha;
  private double beta;
  private double exchanged;
  private double lowestTotal;
  private double highestTotal;

  SwapModel(ScaledProblem problem, Entries entries) {
    this.problem = problem;
    this.entries = entries;
    margin = new double[entries.size];
    reduced = new double[entries.size];
    curvature = new double[entries.size];
    start = new double[entries.size];
    offset = new double[entries.size];
    coupling = new double[entries.size];
    heading = entries.sign.clone();
    w = coupling;
  }

  /**
   * Builds the model at a solved support. If not {@code adjusting}, nothing moves but the two
   * assets, and the entry takes over the leaving weight: the better guess when bounds pin the
   * others.
   */
  void build(Support support, Selection selection, boolean adjusting) {
    this.adjusting = adjusting;
    int n = entries.size;
    int size = support.size();
    reserve(size);
    basisSize = 0;
    for (int i = 0; i < size; i++) {
      columns[i] = i < problem.rows ? entries.rows[i] : column(i, support.asset[i]);
      factors[i] = i < problem.rows ? support.dual[i] : support.value[i];
      if (adjusting && support.tableau.inBasis[i]) {
        basisColumns[basisSize] = columns[i];
        basis[basisSize++] = i;
      }
    }
    Arrays.fill(reduced, 0);
    Vectors.add(reduced, support.tau, entries.slope, n);
    Vectors.addCombination(reduced, factors, columns, size, n);
    System.arraycopy(entries.diagonal, 0, curvature, 0, n);
    for (int b = 0; b < basisSize; b++) {
      double[] row = solved[basis[b]];
      Arrays.fill(row, 0);
      subtractSwept(row, support, basis[b]);
      Vectors.subtractProduct(curvature, row, basisColumns[b], n);
    }
    grossPrice = support.grossPrice();
    tradePrice = support.tradePrice();
    for (int e : entries.ofHoldings) {
      int asset = entries.asset[e];
      start[e] = selection.stance(asset) == Stances.KEEP ? problem.holdings[asset] : 0;
      heading[e] = entries.upper[e] > start[e] ? 1 : -1;
      offset[e] = -kinkError(asset, start[e], entries.sign[e], entries.direction[e]);
    }
    work += (long) n * (basisSize * basisSize / 4 + 4L * size);
  }

  /** Chooses the support's asset that moves to the target weight; −1 for none. */
  void leave(Support support, int index, double target) {
    constant = 0;
    alpha = 0;
    beta = 0;
    exchanged = 0;
    lowestTotal = index < 0 ? 0 : target;
    highestTotal = lowestTotal;
    for (int i = problem.rows; i < support.size(); i++) {
      lowestTotal += i == index ? 0 : support.lower[i];
      highestTotal += i == index ? 0 : support.upper[i];
    }
    if (index < 0) {
      return;
    }
    double delta = target - support.value[index];
    exchanged = -delta;
    constant =
        kinkError(support.asset[index], target, support.sign[index], support.direction[index]);
    if (adjusting && support.tableau.inBasis[index]) {
      beta = 1 / Math.max(LEAST_COMPLIANCE, -support.tableau.swept[index][index]);
      alpha = beta * delta;
      constant += alpha * delta / 2;
      w = solved[index];
    } else {
      double ownCurvature =
          (adjusting ? support.tableau.swept : support.tableau.matrix)[index][index];
      alpha = delta;
      constant += (support.dual[index] + ownCurvature * delta / 2) * delta;
      w = coupling;
      System.arraycopy(columns[index], 0, coupling, 0, entries.size);
      subtractSwept(coupling, support, index);
    }
  }

  /** Sets the margins, from each entry's best step in its direction, whatever its length. */
  void screen(double threshold) {
    double room = 2 * Math.max(0, constant - threshold);
    for (int j = 0; j < margin.length; j++) {
      double slope = reduced[j] + alpha * w[j];
      margin[j] = room * (curvature[j] + beta * w[j] * w[j]) + heading[j] * slope * Math.abs(slope);
    }
  }

  /** Repeats the screen for one entry, since the threshold falls as better moves are found. */
  boolean mayBeat(int entry, double threshold) {
    double slope = reduced[entry] + alpha * w[entry];
    return constant < threshold
        || slope * slope
            > 2 * (constant - threshold) * (curvature[entry] + beta * w[entry] * w[entry]);
  }

  /** Returns the predicted change of ½xᵀQx + τℓᵀx if the entry joins the move. */
  double score(int entry) {
    double slope = reduced[entry] + alpha * w[entry];
    double bend = Math.max(LEAST_CURVATURE, curvature[entry] + beta * w[entry] * w[entry]);
    double wanted = adjusting ? -slope / bend : exchanged;
    double step =
        Math.max(
            entries.lower[entry] - start[entry],
            Math.min(entries.upper[entry] - start[entry], wanted));
    // A step of zero is no entry at all.
    return step == 0
        ? Double.POSITIVE_INFINITY
        : constant + offset[entry] + (slope + bend * step / 2) * step;
  }

  /** Returns whether the weights can add up to 1 if the entry joins the move. */
  boolean fitsBudget(int entry) {
    return lowestTotal + entries.lower[entry] - start[entry] <= 1 + Face.FEASIBLE
        && highestTotal + entries.upper[entry] - start[entry] >= 1 - Face.FEASIBLE;
  }

  /** Returns the priced amount by which the given slopes understate |x| and |x − h| at x. */
  private double kinkError(int asset, double x, double sign, double direction) {
    double trade = x - problem.holdings[asset];
    return grossPrice * (Math.abs(x) - sign * x)
        + tradePrice * (Math.abs(trade) - direction * trade);
  }

  /** Subtracts T[index, B]·K[B, entries] from the row. */
  private void subtractSwept(double[] row, Support support, int index) {
    for (int b = 0; b < basisSize; b++) {
      factors[b] = -support.tableau.swept[index][basis[b]];
    }
    Vectors.addCombination(row, factors, basisColumns, basisSize, entries.size);
  }

  private double[] column(int index, int asset) {
    if (entries.isIdentity) {
      return problem.column(asset);
    }
    if (gatheredAsset[index] != asset) {
      gatheredAsset[index] = asset;
      double[] column = problem.column(asset);
      for (int e = 0; e < entries.size; e++) {
        gathered[index][e] = column[entries.asset[e]];
      }
    }
    return gathered[index];
  }

  private void reserve(int size) {
    if (basis.length < size) {
      int capacity = size + Math.max(2, size / 4);
      columns = new double[capacity][];
      basisColumns = new double[capacity][];
      gathered = new double[entries.isIdentity ? 0 : capacity][entries.size];
      gatheredAsset = new int[capacity];
      Arrays.fill(gatheredAsset, -1);
      solved = new double[capacity][entries.size];
      factors = new double[capacity];
      basis = new int[capacity];
    }
  }
}
