package org.spillover.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillover.network.DiffusionRule.IC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.IntList;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.testing.Networks;

class GreedyCoverTest {
  /** Sets over two layers, as a pool and as plain arrays with the root first. */
  private static final class Instance {
    final SetPool pool;
    final int count;
    final List<int[]> sets = new ArrayList<>();
    long[] weights = {1, 1};

    Instance(int count) {
      this.count = count;
      NetworkBuilder builder = MultilayerNetwork.builder().addLayer("a", IC).addLayer("b", IC);
      for (int node = 0; node < count; node++) {
        builder.addVertex(node < count / 2 ? "a" : "b", "" + node);
      }
      pool = new SetPool(builder.build().vertices(), Long.MAX_VALUE);
    }

    void addBlock(List<int[]> more) {
      IntList members = new IntList();
      for (int[] set : more) {
        sets.add(set);
        pool.rootedByLayer[pool.vertices.layerOf(set[0])]++;
        if (set.length == 1) {
          pool.singles[set[0]]++;
        } else {
          members.addAll(set, 0, set.length - 1);
          members.add(~set[set.length - 1]);
        }
      }
      pool.addSets(members.toArray());
    }

    /** Adds sets over the first {@code used} vertices. */
    Instance addRandom(Random random, int blocks, int largest, int used) {
      for (int block = 0; block < blocks; block++) {
        addBlock(
            Stream.generate(() -> Networks.distinct(random, 1 + random.nextInt(largest), used))
                .limit(1 + random.nextInt(40))
                .toList());
      }
      return this;
    }

    long weight(int[] set) {
      return weights[pool.vertices.layerOf(set[0])];
    }

    long cover(IntPredicate seeds) {
      return sets.stream()
          .filter(set -> Arrays.stream(set).anyMatch(seeds))
          .mapToLong(this::weight)
          .sum();
    }

    long optimum(int k) {
      return IntStream.range(0, 1 << count)
          .filter(bits -> Integer.bitCount(bits) == k)
          .mapToLong(bits -> cover(vertex -> (bits >> vertex & 1) == 1))
          .max()
          .orElseThrow();
    }

    /** Counts every gain from scratch before each pick. */
    void assertGreedy(GreedyCover cover, int k, int fixed) {
      assertThat(cover.seeds()).hasSize(k).doesNotHaveDuplicates();
      BitSet chosen = new BitSet();
      for (int rank = 0; rank < k; rank++) {
        long[] gains = new long[count];
        for (int[] set : sets) {
          if (Arrays.stream(set).noneMatch(chosen::get)) {
            Arrays.stream(set).forEach(vertex -> gains[vertex] += weight(set));
          }
        }
        if (rank >= fixed) {
          assertThat(cover.gain(rank))
              .as("pick %d", rank)
              .isEqualTo(gains[cover.seeds()[rank]])
              .isEqualTo(Arrays.stream(gains).max().orElseThrow());
        }
        chosen.set(cover.seeds()[rank]);
      }
      assertThat(cover.covered()).isEqualTo(cover(chosen::get));
      assertThat(cover.bound()).isGreaterThanOrEqualTo(cover.covered());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachPickHasTheLargestGainAndTheBoundHoldsTheOptimum(boolean weighted) {
    int beaten = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = Networks.random(seed);
      Instance instance = new Instance(10).addRandom(random, 1 + seed % 3, 1 + seed % 5, 10);
      int k = seed % 7 == 0 ? 1 + random.nextInt(10) : 2 + random.nextInt(3);
      if (weighted) {
        instance.weights = new long[] {1 + random.nextInt(9), 1 + random.nextInt(1 << seed % 26)};
      }

      GreedyCover cover =
          weighted
              ? GreedyCover.weighted(instance.pool, k, instance.weights)
              : GreedyCover.of(instance.pool, new int[0], k);

      instance.assertGreedy(cover, k, 0);
      long optimum = instance.optimum(k);
      assertThat(cover.bound())
          .as("instance %d", seed)
          .isBetween(optimum, (long) Math.ceil(cover.covered() / StarimSettings.GREEDY_RATIO));
      beaten += optimum > cover.covered() ? 1 : 0;
    }
    assertThat(beaten).as("instances on which greedy is not optimal").isPositive();
  }

  @Test
  void boundHoldsTheOptimumOfAllVerticesWhenSomeSeedsAreFixed() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = Networks.random(seed);
      Instance instance = new Instance(10).addRandom(random, 2, 4, 8);
      int[] fixed = seed % 2 == 0 ? new int[] {9} : new int[] {9, 8};
      for (int stopped = random.nextInt(10); stopped > 0; stopped--) {
        instance.sets.add(new int[] {random.nextInt(8), fixed[random.nextInt(fixed.length)]});
        instance.pool.stopped++;
        instance.pool.rootedByLayer[0]++;
      }
      int k = fixed.length + random.nextInt(4);

      GreedyCover cover = GreedyCover.of(instance.pool, fixed, k);

      assertThat(cover.seeds()).startsWith(fixed);
      instance.assertGreedy(cover, k, fixed.length);
      assertThat(cover.bound()).as("instance %d", seed).isGreaterThanOrEqualTo(instance.optimum(k));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void picksStayGreedyWhenTheFirstPickEmptiesTheShortlist(boolean weighted) {
    for (int seed = 0; seed < 5; seed++) {
      Instance instance = new Instance(4000).addRandom(Networks.random(seed), 60, 6, 4000);
      // Each crowd looks best until one of its members is picked.
      instance.addBlock(Collections.nCopies(60, IntStream.range(0, 700).toArray()));
      instance.addBlock(Collections.nCopies(30, IntStream.range(2000, 3500).toArray()));
      int k = 5 + 6 * seed;
      instance.weights = weighted ? new long[] {3, 5} : new long[] {1, 1};

      GreedyCover cover =
          weighted
              ? GreedyCover.weighted(instance.pool, k, instance.weights)
              : GreedyCover.of(instance.pool, new int[0], k);

      instance.assertGreedy(cover, k, 0);
    }
  }

  @Test
  void tiesGoToTheLowestVertexAndSpareSeedsAreStillDistinct() {
    Instance instance = new Instance(6);
    instance.addBlock(List.of(new int[] {5, 4}, new int[] {3, 1}));

    assertThat(GreedyCover.of(instance.pool, new int[0], 4).seeds()).containsExactly(1, 4, 0, 2);
  }
}
