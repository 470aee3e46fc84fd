package org.spillover.baselines;

import org.spillover.Draws;
import org.spillover.Progress;
import org.spillover.diffusion.OutEdges;
import org.spillover.network.InEdges;
import org.spillover.network.MultilayerNetwork;

/**
 * Skip-gram with negative sampling on random walks, which follow edges either way and so cross
 * layers. It runs on one thread, since the usual lock-free updates give a different result each
 * time.
 */
final class WalkEmbedding {
  static final int WIDTH = 32;

  private static final int WALKS_A_VERTEX = 5;
  private static final int WALK_LENGTH = 20;
  private static final int WINDOW = 2;
  private static final int NEGATIVES = 3;
  private static final float FIRST_RATE = 0.05f;

  /** A rough cost of one update, for the forecast alone. */
  private static final double SECONDS_AN_UPDATE = 1e-7;

  private final int count;
  private final InEdges in;
  private final OutEdges out;
  private final long key;
  private final Progress progress;
  private final float[][] vectors;
  private final float[][] contexts;
  private final float[] change = new float[WIDTH];
  private long draws;

  WalkEmbedding(MultilayerNetwork network, long key, Progress progress) {
    count = network.vertices().count();
    Forecast.say(
        progress,
        "deepim",
        SECONDS_AN_UPDATE * count * WALKS_A_VERTEX * WALK_LENGTH * 2 * WINDOW * (1 + NEGATIVES));
    in = network.inEdges();
    out = new OutEdges(in);
    this.key = key;
    this.progress = progress;
    vectors = new float[count][WIDTH];
    contexts = new float[count][WIDTH];
    for (float[] vector : vectors) {
      for (int i = 0; i < WIDTH; i++) {
        vector[i] = (float) (Draws.unit(Draws.at(key, draws++)) - 0.5) / WIDTH;
      }
    }
  }

  /** Each vertex's vector. */
  float[][] train() {
    int[] walk = new int[WALK_LENGTH];
    long walks = (long) WALKS_A_VERTEX * count;
    long done = 0;
    for (int pass = 0; pass < WALKS_A_VERTEX; pass++) {
      for (int start : Draws.permutation(Draws.at(~key, pass), count)) {
        walk[0] = start;
        for (int step = 1; step < WALK_LENGTH; step++) {
          walk[step] = neighbour(walk[step - 1]);
        }
        learn(walk, FIRST_RATE * (1 - (float) done / walks));
        if (++done % 256 == 0 || done == walks) {
          progress.advance(done, walks);
        }
      }
    }
    return vectors;
  }

  private int neighbour(int vertex) {
    int ins = in.groupStarts()[2 * vertex + 2] - in.groupStarts()[2 * vertex];
    int outs = out.groupStarts()[2 * vertex + 2] - out.groupStarts()[2 * vertex];
    if (ins + outs == 0) {
      return vertex;
    }
    int drawn = Draws.below(Draws.at(key, draws++), ins + outs);
    return drawn < ins
        ? in.sources()[in.groupStarts()[2 * vertex] + drawn]
        : out.targets()[out.groupStarts()[2 * vertex] + drawn - ins];
  }

  private void learn(int[] walk, float rate) {
    for (int centre = 0; centre < WALK_LENGTH; centre++) {
      float[] vector = vectors[walk[centre]];
      for (int other = Math.max(0, centre - WINDOW);
          other <= Math.min(WALK_LENGTH - 1, centre + WINDOW);
          other++) {
        if (other != centre) {
          pull(vector, contexts[walk[other]], 1, rate);
          for (int negative = 0; negative < NEGATIVES; negative++) {
            pull(vector, contexts[Draws.below(Draws.at(key, draws++), count)], 0, rate);
          }
          for (int i = 0; i < WIDTH; i++) {
            vector[i] += change[i];
            change[i] = 0;
          }
        }
      }
    }
  }

  private void pull(float[] vector, float[] context, int label, float rate) {
    // The logistic function, with e^x as (1 + x/64)^64: quick, and the same on every machine.
    float power = 1 - Math.max(-8, Math.min(8, dot(vector, context))) / 64;
    for (int squaring = 0; squaring < 6; squaring++) {
      power *= power;
    }
    float step = rate * (label - 1 / (1 + power));
    for (int i = 0; i < WIDTH; i++) {
      change[i] += step * context[i];
      context[i] += step * vector[i];
    }
  }

  static float dot(float[] one, float[] other) {
    float even = 0;
    float odd = 0;
    for (int i = 0; i < WIDTH; i += 2) {
      even += one[i] * other[i];
      odd += one[i + 1] * other[i + 1];
    }
    return even + odd;
  }
}
