package org.spillover.sampling;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillover.Draws;
import org.spillover.Internal;
import org.spillover.Parallel;
import org.spillover.network.DiffusionRule;
import org.spillover.network.InEdges;
import org.spillover.network.Layer;
import org.spillover.network.Vertices;

/**
 * The sampling kernel: which edges into a vertex are live in a sample. The answer is a function of
 * the sample's key and the vertex, and costs time in proportion to the live edges, not the degree.
 *
 * <p>IC skips dead edges without logarithms. If a Poisson number of darts, with mean -d ln(1-p),
 * lands uniformly on d edges, each edge is hit independently with chance p. The number comes from
 * multiplying uniforms until they fall below (1-p)^d, which is worked out once. An edge hit twice
 * is reported twice. Unequal weights throw at the largest and accept in proportion.
 *
 * <p>Only exactly rounded arithmetic is used, so every JVM agrees. Chances are resolved to 2^-29.
 * Costs 16 bytes a vertex. Thread-safe.
 */
@Internal
public final class LiveEdges implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int COINS = 0;
  private static final int DARTS = 1;
  private static final int PICK = 2;
  private static final int UNEQUAL = 3;
  private static final int MODE_BITS = 2;

  private static final int CHANCE_BITS = 29;
  private static final int CHANCE_SHIFT = 64 - CHANCE_BITS;
  private static final double CERTAIN = 1 << CHANCE_BITS;

  /** Above this chance, or at this degree and below, a coin an edge is quicker than darts. */
  private static final float COIN_CHANCE = 0.25f;

  private static final int COIN_DEGREE = 3;

  /** Darts are thrown at so few edges at once that (1-p)^d keeps its precision. */
  private static final double MOST_EXPECTED_LIVE = 5;

  /** More darts than this at once has a chance below 1e-27. */
  private static final int MOST_DARTS = 48;

  private static final int VERTICES_A_TASK = 1 << 14;

  private final InEdges edges;
  private final int firstVertex;
  // For each group its first edge and its plan (chance and mode), so a vertex is one cache line.
  private final int[] table;
  private volatile @Nullable AliasTables aliases;
  private final int mostLive;

  public LiveEdges(Vertices vertices, InEdges edges, int threads) {
    this.edges = edges;
    firstVertex = edges.firstVertex();
    int count = edges.endVertex() - firstVertex;
    table = new int[4 * count + 1];
    table[4 * count] = edges.count();
    int[] most = new int[count / VERTICES_A_TASK + 1];
    Parallel.run(
        threads,
        most.length,
        (worker, task) -> {
          int from = firstVertex + task * VERTICES_A_TASK;
          most[task] = plan(vertices, from, Math.min(edges.endVertex(), from + VERTICES_A_TASK));
        });
    int largest = 0;
    for (int value : most) {
      largest = Math.max(largest, value);
    }
    mostLive = 2 * Math.max(MOST_DARTS, largest);
  }

  private int plan(Vertices vertices, int from, int to) {
    List<Layer> layers = vertices.layers();
    int most = 0;
    for (int layer = vertices.layerOf(from); layer < layers.size(); layer++) {
      boolean threshold = layers.get(layer).rule() == DiffusionRule.LT;
      int end = Math.min(to, vertices.layerStart(layer + 1));
      for (int vertex = Math.max(from, vertices.layerStart(layer)); vertex < end; vertex++) {
        int group = edges.groupOf(vertex);
        most = Math.max(most, Math.max(planGroup(group, threshold), planGroup(group + 1, false)));
      }
    }
    return most;
  }

  /** Fills in a group's plan, and returns how many edges it could report beyond MOST_DARTS. */
  private int planGroup(int group, boolean threshold) {
    int start = edges.groupStarts()[group];
    int degree = edges.groupStarts()[group + 1] - start;
    table[2 * group] = start;
    if (degree == 0) {
      return 0;
    }
    float weight = edges.largestWeights()[group];
    boolean equal = edges.hasEqualWeights(group);
    if (threshold) {
      if (!equal) {
        aliasTables().prepare(group);
      }
      double chance = Math.max(1 / CERTAIN, Math.min(1, edges.totalWeight(group)));
      table[2 * group + 1] =
          equal ? encode(PICK, weight == 0 ? 0 : chance) : encode(UNEQUAL, chance);
      return 0;
    }
    if (equal && (degree <= COIN_DEGREE || weight > COIN_CHANCE)) {
      table[2 * group + 1] = encode(COINS, weight);
      return degree;
    }
    if (equal && degree * weight <= MOST_EXPECTED_LIVE) {
      table[2 * group + 1] = encode(DARTS, allDead(weight, degree));
      return 0;
    }
    // No chance marks IC. A run is at least 20 edges long, which bounds the darts.
    table[2 * group + 1] = encode(UNEQUAL, 0);
    return (int) Math.min(1 << 29, 3L * degree + MOST_DARTS);
  }

  private synchronized AliasTables aliasTables() {
    AliasTables tables = aliases;
    if (tables == null) {
      tables = new AliasTables(edges);
      aliases = tables;
    }
    return tables;
  }

  private static int encode(int mode, double chance) {
    return scale(chance) << MODE_BITS | mode;
  }

  private static int scale(double chance) {
    return (int) (chance * CERTAIN + 0.5);
  }

  private static double allDead(float weight, int degree) {
    double result = 1;
    double square = 1.0 - weight;
    for (int left = degree; left > 0; left >>= 1, square *= square) {
      result *= (left & 1) == 0 ? 1 : square;
    }
    return result;
  }

  /** The room that {@link #append} needs. */
  public int mostLive() {
    return mostLive;
  }

  /** Each edge's source. */
  public int[] sources() {
    return edges.sources();
  }

  /** Appends the numbers of a vertex's live in-edges to {@code live}, and returns its new size. */
  public int append(long sampleKey, int vertex, int[] live, int size) {
    int newSize = size;
    int at = 4 * (vertex - firstVertex);
    for (int kind = 0; kind < 2; kind++, at += 2) {
      int start = table[at];
      int degree = table[at + 2] - start;
      if (degree == 0) {
        continue;
      }
      long bits = Draws.at(sampleKey, 2 * vertex + kind);
      int mode = table[at + 1] & ((1 << MODE_BITS) - 1);
      int chance = table[at + 1] >>> MODE_BITS;
      if (mode == COINS) {
        newSize = tossCoins(bits, chance, start, degree, live, newSize);
      } else if (mode == DARTS) {
        newSize = throwDarts(bits, chance, start, degree, live, newSize);
      } else if (mode == PICK) {
        live[newSize] = start + place(bits, degree);
        newSize += wins(bits, chance);
      } else {
        newSize = appendUnequal(bits, chance, at / 2, live, newSize);
      }
    }
    return newSize;
  }

  private static int wins(long bits, int chance) {
    return (int) (((bits >>> CHANCE_SHIFT) - chance) >>> 63);
  }

  private static int place(long bits, int degree) {
    return (int) (((bits & 0xFFFFFFFFL) * degree) >>> 32);
  }

  private static int tossCoins(long key, int chance, int start, int degree, int[] live, int size) {
    int newSize = size;
    long bits = key;
    int edge = start;
    while (true) {
      live[newSize] = edge;
      newSize += wins(bits, chance);
      if (++edge == start + degree) {
        return newSize;
      }
      bits = Draws.at(key, edge - start);
    }
  }

  private static int throwDarts(
      long key, int allDead, int start, int degree, int[] live, int size) {
    int darts = 0;
    long bits = key;
    long product = bits >>> CHANCE_SHIFT;
    while (product >= allDead && darts < MOST_DARTS) {
      live[size + darts++] = start + place(bits, degree);
      bits = Draws.at(key, darts);
      product = (product * (bits >>> 32)) >>> 32;
    }
    return size + darts;
  }

  private int appendUnequal(long key, int pickChance, int group, int[] live, int size) {
    int start = table[2 * group];
    int degree = table[2 * group + 2] - start;
    AliasTables tables = aliases;
    if (pickChance > 0 && tables != null) {
      live[size] = tables.pick(start + place(key, degree), Draws.unit(Draws.at(key, 0)));
      return size + wins(key, pickChance);
    }
    float largest = edges.largestWeights()[group];
    int newSize = size;
    if (degree <= 2 * COIN_DEGREE || largest > COIN_CHANCE) {
      for (int edge = start; edge < start + degree; edge++) {
        live[newSize] = edge;
        newSize += Draws.unit(Draws.at(key, edge - start)) < edges.weight(group, edge) ? 1 : 0;
      }
      return newSize;
    }
    int run = (int) Math.min(degree, MOST_EXPECTED_LIVE / largest);
    for (int from = 0; from < degree; from += run) {
      int length = Math.min(run, degree - from);
      int allDead = scale(allDead(largest, length));
      int end = throwDarts(Draws.at(~key, from), allDead, start + from, length, live, newSize);
      for (int dart = newSize; dart < end; dart++) {
        // The coin belongs to the edge, so a second dart is no second chance.
        int edge = live[dart];
        live[newSize] = edge;
        newSize +=
            Draws.unit(Draws.at(key, edge - start)) * largest < edges.weight(group, edge) ? 1 : 0;
      }
    }
    return newSize;
  }
}
