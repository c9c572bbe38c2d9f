package org.cardopt.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cardopt.Models.box;
import static org.cardopt.Models.vector;

import java.util.List;
import java.util.SplittableRandom;
import org.cardopt.Models.Wavy;
import org.junit.jupiter.api.Test;

class DerivativeCheckTest {
  private static List<DerivativeCheck.Mismatch> check(SmoothFunction function, double... x) {
    Constraint row = Expression.smooth(function, 2, 0, 1).atMost(1).named("wave");
    return DerivativeCheck.defaults().at(box(3, -50, 50).add(row).build(), x);
  }

  @Test
  void passesRightDerivativesAtAnyScale() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      double size = Math.pow(10, random.nextDouble(-6, 0.7));
      assertThat(check(new Wavy(1, 1), random.doubles(3, -size, size).toArray())).isEmpty();
    }
    assertThat(check(new Wavy(1, 1), 0, 0, 0)).isEmpty();
  }

  @Test
  void namesASlightlyWrongGradient() {
    assertThat(check(new Wavy(1.001, 1), 0.3, 0.5, 0.7))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.estimated()).isCloseTo(0.75, within(1e-7));
              assertThat(found.toString()).startsWith("constraint wave: the derivative in x[1] ");
            });
  }

  @Test
  void namesAWrongHessianAndADerivativeThatIsNotANumber() {
    assertThat(check(new Wavy(1, 2), 0.3, 0.5, 0.7))
        .extracting(DerivativeCheck.Mismatch::variables)
        .containsExactly(List.of(0, 2));
    assertThat(check(new Wavy(Double.NaN, 1), 0.3, 0.5, 0.7)).isNotEmpty();
  }

  @Test
  void staysWithinTheBounds() {
    SmoothFunction logarithm =
        new SmoothFunction() {
          @Override
          public double value(double[] v) {
            assertThat(v[0]).isBetween(1e-4, 2e-4);
            return Math.log(v[0]);
          }

          @Override
          public void gradient(double[] v, double[] gradient) {
            gradient[0] = 1 / v[0];
          }
        };
    Model model = box(1, 1e-4, 2e-4).minimize(Expression.smooth(logarithm, 0)).build();
    assertThat(DerivativeCheck.defaults().at(model, vector(1e-4))).isEmpty();
    assertThat(DerivativeCheck.defaults().at(model, vector(2e-4))).isEmpty();
    assertThatThrownBy(() -> DerivativeCheck.defaults().at(model, vector(0)))
        .hasMessageContaining("outside its bounds");
  }
}
