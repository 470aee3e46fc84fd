package org.spillover.ml.dissemination;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spillover.Draws;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Progress;
import org.spillover.Text;
import org.spillover.ml.nn.Range;

/**
 * A random search, pruned by successive halving (Jamieson and Talwalkar, 2016). After each stage
 * the best third of the trials go on, and train afresh on three times the episodes. The last stage
 * has at most three trials and all the episodes. A stage ends before any trial is pruned, so the
 * result does not depend on where or in what order trials run.
 */
@Internal
public final class RelayTuning {
  private static final int FACTOR = 3;
  private static final Range TRIALS = new Range(1, 10_000, true);
  private static final Map<RelayParameter, List<Double>> CHOICES =
      new EnumMap<>(
          Map.of(
              RelayParameter.WIDTH, List.of(16.0, 32.0, 64.0),
              RelayParameter.HEADS, List.of(1.0, 2.0, 4.0),
              RelayParameter.LEARNING_RATE, List.of(0.0003, 0.001, 0.002, 0.004, 0.01),
              RelayParameter.GAMMA, List.of(0.9, 0.95, 0.99, 1.0),
              RelayParameter.N_STEP, List.of(1.0, 2.0, 4.0),
              RelayParameter.BATCH_SIZE, List.of(8.0, 16.0, 32.0),
              RelayParameter.TARGET_PERIOD, List.of(100.0, 200.0, 500.0, 1000.0),
              RelayParameter.EXPLORATION, List.of(0.01, 0.02, 0.05, 0.1),
              RelayParameter.REACH_CREDIT, List.of(0.2, 0.4, 0.6, 0.8, 1.2),
              RelayParameter.STRANDING_PENALTY, List.of(2.0, 4.0, 8.0)));

  /** One training run, which gives its coverage and messages per node, or NaN if it diverged. */
  public record Run(TrainingGraphs graphs, RelaySettings settings)
      implements Supplier<double[]>, Serializable {
    @Override
    public double[] get() {
      RelayTraining training = new RelayTraining(graphs, settings);
      return Float.isFinite(training.train(0)[0])
          ? new double[] {
            training.bestValidation().coverage(), training.bestValidation().messagesPerNode()
          }
          : new double[] {Double.NaN, Double.NaN};
    }
  }

  /** How a trial did in a stage, both counted from 1. The settings are those of a full run. */
  public record Outcome(
      int stage, int trial, int episodes, RelaySettings settings, Validation validation) {
    private double rank() {
      return Double.isNaN(validation.score()) ? Double.POSITIVE_INFINITY : -validation.score();
    }
  }

  /** Every outcome, stage by stage, and the best of the last stage. */
  public record Result(List<Outcome> outcomes, Outcome best) {}

  private final RelaySettings base;
  private final List<RelayParameter> searched;
  private final int trials;

  /** The first trial is {@code base} itself. The others keep its values of {@code fixed}. */
  public RelayTuning(RelaySettings base, Set<RelayParameter> fixed, int trials) {
    this.base = base;
    this.trials = (int) TRIALS.check("trials", trials);
    searched =
        CHOICES.keySet().stream()
            .filter(each -> !fixed.contains(each) && !(base.isUpstream() && each.isOfReward()))
            .toList();
    if (searched.isEmpty()) {
      throw new InvalidInputException(
          "every setting is given, so nothing is left to search; leave some out");
    }
  }

  public List<RelayParameter> searched() {
    return searched;
  }

  private RelaySettings settingsOf(int trial) {
    long key = Draws.at(Draws.at(Draws.mix(base.randomSeed()), 1 << 23), trial);
    RelaySettings settings = base;
    for (Map.Entry<RelayParameter, List<Double>> entry : CHOICES.entrySet()) {
      if (trial > 1 && searched.contains(entry.getKey())) {
        long draw = Draws.at(key, entry.getKey().key().hashCode());
        List<Double> choices = entry.getValue();
        settings = settings.with(entry.getKey(), choices.get(Draws.below(draw, choices.size())));
      }
    }
    return settings;
  }

  /** {@code runner} gives the results of a stage's runs in their order. */
  public Result run(
      TrainingGraphs graphs, Function<List<Run>, List<double[]>> runner, Progress progress) {
    List<Outcome> outcomes = new ArrayList<>();
    List<Integer> left = IntStream.rangeClosed(1, trials).boxed().toList();
    for (int stage = 1; ; stage++) {
      int episodes = episodesFor(left.size());
      List<double[]> results =
          runner.apply(left.stream().map(trial -> runOf(graphs, trial, episodes)).toList());
      List<Outcome> ranked = new ArrayList<>();
      for (int at = 0; at < left.size(); at++) {
        Validation validation = new Validation(results.get(at)[0], results.get(at)[1]);
        ranked.add(
            new Outcome(stage, left.get(at), episodes, settingsOf(left.get(at)), validation));
      }
      outcomes.addAll(ranked);
      ranked.sort(Comparator.comparingDouble(Outcome::rank));
      Outcome best = ranked.get(0);
      if (Double.isNaN(best.validation().score())) {
        throw new InvalidInputException("every trial diverged; lower the learning rate");
      }
      progress.step(
          "stage "
              + stage
              + ": trial "
              + best.trial()
              + " is the best of "
              + left.size()
              + ", with score "
              + Text.fixed(best.validation().score(), 4));
      if (left.size() <= FACTOR) {
        return new Result(List.copyOf(outcomes), best);
      }
      left = ranked.stream().limit(kept(left.size())).map(Outcome::trial).sorted().toList();
    }
  }

  private Run runOf(TrainingGraphs graphs, int trial, int episodes) {
    return new Run(
        graphs,
        settingsOf(trial).with(RelayParameter.EPOCHS, 1).with(RelayParameter.EPISODES, episodes));
  }

  private static int kept(int count) {
    return (count + FACTOR - 1) / FACTOR;
  }

  private int episodesFor(int count) {
    double all = base.get(RelayParameter.EPOCHS) * base.get(RelayParameter.EPISODES);
    return count <= FACTOR
        ? (int) Math.min(all, RelayParameter.EPISODES.range.most())
        : Math.max(1, episodesFor(kept(count)) / FACTOR);
  }
}
