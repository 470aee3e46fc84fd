package org.spillover.ml.lgqim;

import java.util.Locale;
import org.spillover.ml.nn.Range;

/** LGQIM's hyper-parameters, each with its range and its value in the two presets. */
public enum Parameter {
  /** Passes over the training vertices, of at most 16,384 vertices each. */
  EPOCHS(1, 1_000_000, true, 30, 1000),
  /** The width of the two GraphSAGE layers. */
  EMBEDDING_DIM(1, 1024, true, 32, 60),
  /** The share of the vertices, best first, that training and testing use. */
  RATIO(0.0001, 1, false, 1, 0.1),
  /** The share of those that training uses. */
  TRAIN_SHARE(0.01, 0.99, false, 0.8, 0.5),
  LEARNING_RATE(1e-9, 1, false, 0.005, 0.001),
  BATCH_SIZE(1, 65_536, true, 256, 256),
  QNET_EPISODES(1, 1_000_000, true, 40, 200),
  QNET_GAMMA(0, 1, false, 0, 0.8),
  QNET_N_STEP(1, 1000, true, 1, 2),
  QNET_HIDDEN_DIM(1, 1024, true, 32, 10),
  QNET_LEARNING_RATE(1e-9, 1, false, 0.002, 0.001),
  QNET_BATCH_SIZE(1, 65_536, true, 256, 200),
  /** 1 to use scores from RR sets in place of the GNN's: the paper's ablation. */
  TRUE_SCORES(0, 1, true, 0, 0);

  @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
  private final Range range;

  final double byDefault;
  final double inPaper;

  Parameter(double least, double most, boolean whole, double byDefault, double inPaper) {
    range = new Range(least, most, whole);
    this.byDefault = byDefault;
    this.inPaper = inPaper;
  }

  /** The name in flags, settings and model files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the Q-network has it, and not the GNN. */
  public boolean isOfQnet() {
    return name().startsWith("QNET") || this == TRUE_SCORES;
  }

  double check(double value) {
    return range.check(key(), value);
  }
}
