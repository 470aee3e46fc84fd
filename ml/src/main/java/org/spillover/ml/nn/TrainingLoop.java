package org.spillover.ml.nn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Progress;
import org.spillover.Text;
import org.spillover.io.Location;

/**
 * Runs epochs, with a curve, progress and checkpoints. A resumed run ends with the same weights as
 * an unbroken one, provided that an epoch's draws depend only on its number.
 */
@Internal
public final class TrainingLoop {
  private static final int REPORTS = 10;
  private static final long NANOS_BETWEEN_CHECKPOINTS = 5_000_000_000L;

  /** What is trained. */
  public interface Trainee {
    /** The names of the figures that an epoch gives; the first is the loss. */
    List<String> figures();

    float[] train(int epoch);

    /** Whether to stop before the last epoch. */
    default boolean isDone() {
      return false;
    }

    default List<DenseStack> stacks() {
      return List.of();
    }

    /** Whatever else the next epoch depends on. */
    default List<float[]> state() {
      return List.of();
    }

    default void restore(ModelFile checkpoint) {}
  }

  private final String unit;
  private final Map<String, String> identity;
  private final @Nullable Location checkpoint;
  private final Progress progress;

  /**
   * Goes on from {@code checkpoint} if it exists, and refuses it unless the identity is the same.
   */
  public TrainingLoop(
      String unit, Map<String, String> identity, @Nullable Location checkpoint, Progress progress) {
    this.unit = unit;
    this.identity = identity;
    this.checkpoint = checkpoint;
    this.progress = progress;
  }

  /** Where a model's checkpoint goes. One that is there is deleted unless the run resumes. */
  public static Location checkpoint(
      Location folder, String model, boolean resume, Progress progress) throws IOException {
    Location checkpoint = folder.child(model + ".checkpoint");
    if (resume && !checkpoint.exists()) {
      progress.note(folder + " holds no checkpoint; starting from the beginning");
    } else if (!resume && checkpoint.exists()) {
      progress.note("starting again; --resume would have gone on from " + checkpoint);
      checkpoint.delete();
    }
    return checkpoint;
  }

  public Curve run(Trainee trainee, int epochs) throws IOException {
    Curve curve = new Curve(trainee.figures());
    if (checkpoint != null && checkpoint.exists()) {
      restore(ModelFile.read(checkpoint), trainee, curve);
      progress.note("resuming after " + unit + " " + curve.length());
    }
    long savedAt = System.nanoTime();
    while (curve.length() < epochs && !trainee.isDone()) {
      float[] figures = trainee.train(curve.length());
      if (!Float.isFinite(figures[0])) {
        throw new InvalidInputException(
            "training diverged in "
                + unit
                + " "
                + (curve.length() + 1)
                + "; lower the learning rate");
      }
      curve.rows.add(figures);
      boolean reports = curve.length() * REPORTS / epochs > (curve.length() - 1) * REPORTS / epochs;
      if (checkpoint != null
          && (reports || System.nanoTime() - savedAt > NANOS_BETWEEN_CHECKPOINTS)) {
        save(checkpoint, trainee, curve);
        savedAt = System.nanoTime();
      }
      if (reports) {
        progress.step(
            unit + " " + curve.length() + " of " + epochs + describe(curve.names(), figures));
      }
      progress.advance(curve.length(), epochs);
    }
    return curve;
  }

  private static String describe(List<String> names, float[] figures) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < figures.length; i++) {
      if (Float.isFinite(figures[i])) {
        text.append(i == 0 ? ": " : ", ")
            .append(names.get(i))
            .append(' ')
            .append(Text.fixed(figures[i], Math.abs(figures[i]) < 100 ? 4 : 0));
      }
    }
    return text.toString();
  }

  private void save(Location file, Trainee trainee, Curve curve) throws IOException {
    List<float[]> arrays = new ArrayList<>();
    trainee.stacks().forEach(stack -> arrays.add(stack.parameters()));
    trainee.stacks().forEach(stack -> arrays.add(stack.optimizerState()));
    float[] figures = new float[curve.length() * curve.names().size()];
    for (int i = 0; i < figures.length; i++) {
      figures[i] = curve.rows.get(i / curve.names().size())[i % curve.names().size()];
    }
    arrays.add(figures);
    arrays.addAll(trainee.state());
    ModelFile.write(file, identity, arrays);
  }

  private void restore(ModelFile file, Trainee trainee, Curve curve) {
    identity.forEach(
        (name, value) ->
            file.expect(
                name,
                value,
                "resume with the same networks and settings, or run without --resume"));
    file.loadInto(trainee.stacks());
    trainee
        .stacks()
        .forEach(stack -> stack.setOptimizerState(file.next(stack.optimizerState().length)));
    float[] figures = file.next();
    int width = curve.names().size();
    for (int at = 0; at + width <= figures.length; at += width) {
      curve.rows.add(Arrays.copyOfRange(figures, at, at + width));
    }
    trainee.restore(file);
  }
}
