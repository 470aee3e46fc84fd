package org.spillover.ml.dissemination;

import java.io.IOException;
import org.spillover.Internal;
import org.spillover.Progress;
import org.spillover.io.Location;
import org.spillover.ml.nn.Curve;
import org.spillover.ml.nn.TrainingLoop;

/** Trains a policy into a folder, on one thread. A checkpoint stays there until it is done. */
@Internal
public final class RelayTrainer {
  /** The best epoch is counted from 1, and the validation is that epoch's. */
  public record Result(Curve curve, int bestEpoch, Validation validation) {}

  private RelayTrainer() {}

  public static Result train(
      TrainingGraphs graphs,
      RelaySettings settings,
      Location folder,
      boolean resume,
      Progress progress)
      throws IOException {
    Location checkpoint = TrainingLoop.checkpoint(folder, LearnedPolicy.BEST, resume, progress);
    RelayTraining training = new RelayTraining(graphs, settings);
    Curve curve =
        new TrainingLoop("epoch", LearnedPolicy.facts(settings, graphs), checkpoint, progress)
            .run(training, settings.count(RelayParameter.EPOCHS));
    training.last().save(folder.child(LearnedPolicy.LAST), graphs);
    training.best().save(folder.child(LearnedPolicy.BEST), graphs);
    checkpoint.delete();
    return new Result(curve, training.bestEpoch(), training.bestValidation());
  }
}
