package org.spillover.selection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The thresholds come from solving the paper's equations by bisection, apart from this code. */
class PaperRuleTest {
  private static final PaperRule RULE = new PaperRule(0.2, 0.01, 1000);

  @ParameterizedTest
  @CsvSource({
    // round, r1, r2, the largest f1 that stops when f2 is 100
    "1, 100, 100, 136.10508", // epsilon1 0.036211, epsilon2 0.035888
    "3, 100, 100, 134.46754", // 0.042316, 0.041876
    "1, 400, 50, 136.56596", // 0.051791, 0.018078
    "1, 50, 400, 136.48695" // 0.017864, 0.050302
  })
  void stopsWhenThePoolsAgreeCloselyEnough(int round, double r1, double r2, double largest) {
    assertThat(RULE.stops(round, largest - 0.001, 100, r1, r2)).isTrue();
    assertThat(RULE.stops(round, largest + 0.001, 100, r1, r2)).isFalse();
  }

  @Test
  void stopsAtTheWorstCaseSizeHoweverThePoolsDisagree() {
    // 8.4 * 1.036211 * (ln 600 + 1000 ln 2) / (0.04 * 100) = 1522.24
    assertThat(RULE.stops(1, 1000, 100, 1522.3, 100)).isTrue();
    assertThat(RULE.stops(1, 1000, 100, 1522.2, 100)).isFalse();
  }

  @Test
  void goesOnWhileAnErrorIsNotBelowOne() {
    // Here c is 16.091, and epsilon1 is 1 where c * r2 is 6.
    assertThat(RULE.stops(1, 1, 100, 100, 0.38)).isTrue();
    assertThat(RULE.stops(1, 1, 100, 100, 0.37)).isFalse();
    assertThat(RULE.stops(1, 1, 100, 100, 0.05)).isFalse();
    assertThat(RULE.stops(1, 1, 100, 0, 100)).isFalse();
    assertThat(RULE.stops(1, 1, 0, 100, 100)).isFalse();
  }
}
