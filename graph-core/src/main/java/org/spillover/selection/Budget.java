package org.spillover.selection;

import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.diffusion.CampaignPlan;

/** What the seeds may cost together. Without costs every seed costs 1, and this is k. */
record Budget(CampaignPlan plan, double amount) {
  /** So that costs of 0.1 and 0.2 fit a budget of 0.3. */
  private static final double ROUNDING = 1e-9;

  double withRounding() {
    return amount * (1 + ROUNDING);
  }

  boolean allows(double spent, int seed) {
    return plan.mayChoose(seed) && spent + plan.cost(seed) <= withRounding();
  }

  double costOf(int[] seeds) {
    double cost = 0;
    for (int seed : seeds) {
      cost += plan.cost(seed);
    }
    return cost;
  }

  /** How many seeds of the mean cost it buys, which sizes the pilot and the first pool. */
  int typicalSeeds(int vertexCount) {
    double sum = 0;
    int affordable = 0;
    for (int seed = 0; seed < vertexCount; seed++) {
      if (allows(0, seed)) {
        sum += plan.cost(seed);
        affordable++;
      }
    }
    if (affordable == 0) {
      throw new InvalidInputException(
          "the budget of " + Text.shortest((float) amount) + " buys no candidate; raise it");
    }
    return (int) Math.max(1, Math.min(affordable, amount * affordable / sum));
  }
}
