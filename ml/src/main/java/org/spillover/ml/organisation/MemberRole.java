package org.spillover.ml.organisation;

import java.util.List;
import java.util.Locale;

/** A role, with those of its figures that no knob changes. */
enum MemberRole {
  LEADER(0, 0.80, 1.2, 80),
  FINANCIER(1, 0.72, 1.1, 70),
  OPERATIVE(2, 0.60, 1.6, 50),
  COURIER(2, 0.45, 1.3, 40),
  SUPPORT(3, 0.30, 0.6, 20);

  static final List<MemberRole> ALL = List.of(values());

  final int tier;
  final double meanSkill;
  final double incidentRate;
  final double baseScore;

  MemberRole(int tier, double meanSkill, double incidentRate, double baseScore) {
    this.tier = tier;
    this.meanSkill = meanSkill;
    this.incidentRate = incidentRate;
    this.baseScore = baseScore;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
