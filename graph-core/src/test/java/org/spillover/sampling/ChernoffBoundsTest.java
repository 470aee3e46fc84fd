package org.spillover.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillover.testing.Tolerance;

class ChernoffBoundsTest {
  @ParameterizedTest
  @CsvSource({"1, 0.3", "10, 0.05", "100, 0.005", "1000, 1e-6", "300, 1e-30"})
  void exactBinomialTailAtEachBoundIsWithinTheRiskAndNotFarBelow(int trials, double risk) {
    // The method of types: a tail is at least its Chernoff bound over trials + 1.
    double least = risk / (trials + 1) * 0.99;
    for (int hits = 1; hits <= trials; hits += 1 + trials / 50) {
      double low = ChernoffBounds.lower(hits, trials, risk);
      double high = ChernoffBounds.upper(trials - hits, trials, risk);

      assertThat(high).isCloseTo(1 - low, within(1e-12));
      if (low > 1e-12) {
        double tail = Arrays.stream(Tolerance.binomial(trials, low), hits, trials + 1).sum();
        assertThat(tail).as("%d hits", hits).isBetween(least, risk * (1 + 1e-9));
      }
    }
  }

  @Test
  void extremeCountsHaveClosedForms() {
    assertThat(ChernoffBounds.lower(0, 50, 0.01)).isZero();
    assertThat(ChernoffBounds.upper(50, 50, 0.01)).isOne();
    assertThat(ChernoffBounds.lower(50, 50, 0.01)).isCloseTo(Math.pow(0.01, 0.02), within(1e-12));
    assertThat(ChernoffBounds.upper(0, 1L << 30, 0.01))
        .isCloseTo(Math.log(100) / (1L << 30), withinPercentage(0.001));
  }
}
