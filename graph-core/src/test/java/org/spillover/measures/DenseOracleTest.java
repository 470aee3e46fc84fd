package org.spillover.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillover.network.Edge;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;

/** Each measure beside its formula, written out on dense matrices. */
class DenseOracleTest {
  private MultilayerNetwork network;
  private Vertices vertices;
  private NetworkMeasures measures;
  private int n;
  private double[][] weights;
  private double[][] linked;

  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  private void load(long seed) {
    network = SeededNetworks.multilayer(seed);
    vertices = network.vertices();
    measures = NetworkMeasures.of(network);
    n = vertices.count();
    weights = new double[n][n];
    linked = new double[n][n];
    for (Edge edge : network.edges()) {
      weights[edge.source()][edge.target()] = edge.weight();
      linked[edge.source()][edge.target()] = 1;
      if (!edge.isDirected()) {
        weights[edge.target()][edge.source()] = edge.weight();
        linked[edge.target()][edge.source()] = 1;
      }
    }
  }

  private static double largest(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).max().orElseThrow();
  }

  private static double[][] times(double[][] one, double[][] other) {
    double[][] product = new double[one.length][one.length];
    for (int i = 0; i < one.length; i++) {
      for (int j = 0; j < one.length; j++) {
        for (int k = 0; k < one.length; k++) {
          product[i][j] += one[i][k] * other[k][j];
        }
      }
    }
    return product;
  }

  private static double trace(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).sum();
  }

  private static void assertClose(Outcome<Double> actual, double expected) {
    assertThat(actual.value()).isCloseTo(expected, within(1e-10));
  }

  private double clustering(double... factors) {
    double closed = 0;
    double paths = 0;
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        for (int x = 0; x < n; x++) {
          if (u != v && v != x && x != u) {
            int span = (int) IntStream.of(u, v, x).map(vertices::layerOf).distinct().count();
            closed += factors[span - 1] * weights[u][v] * weights[v][x] * weights[x][u];
            paths += factors[span - 1] * weights[u][v] * weights[x][u];
          }
        }
      }
    }
    return closed / paths / largest(weights);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void clusteringCoefficients(long seed) {
    load(seed);
    int nodes = network.nodes().size();
    int layers = vertices.layerCount();
    double[][] overlay = new double[nodes][nodes];
    network.weightTensor().forEachEntry((i, j, from, to, weight) -> overlay[i][j] += weight);
    double[][] complete = new double[nodes][nodes];
    for (int i = 0; i < nodes; i++) {
      Arrays.fill(complete[i], layers * layers);
      complete[i][i] -= layers;
    }

    assertClose(measures.globalClustering(), clustering(1, 1, 1));
    assertClose(measures.weightedClustering(0.2, 0.7, 0.1), clustering(0.2, 0.7, 0.1));
    assertClose(
        measures.overlayClustering(),
        layers
            / largest(overlay)
            * trace(times(overlay, times(overlay, overlay)))
            / trace(times(overlay, times(complete, overlay))));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void degreesAndModularities(long seed) {
    load(seed);
    double[] degrees = new double[n];
    int edges = 0;
    for (Edge edge : network.edges()) {
      edges++;
      degrees[edge.source()]++;
      degrees[edge.target()] += edge.isDirected() || edge.source() != edge.target() ? 1 : 0;
    }
    double total = Arrays.stream(weights).flatMapToDouble(Arrays::stream).sum();
    double newman = 0;
    double upstream = 0;
    for (int u = 0; u < n; u++) {
      for (int v = u % 3; v < n; v += 3) {
        int column = v;
        double in = Arrays.stream(weights).mapToDouble(row -> row[column]).sum();
        newman += weights[u][v] - Arrays.stream(weights[u]).sum() * in / total;
        upstream += weights[u][v] - degrees[u] * degrees[v] / (2 * edges - 1);
      }
    }
    Partition thirds = Partition.of(vertices, vertex -> "" + vertex % 3);

    assertThat(measures.degrees().values()).containsExactly(degrees);
    assertClose(measures.newmanModularity(thirds), newman / total);
    assertClose(measures.multilayerGraphsModularity(thirds), upstream / total);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eigenvectorAndPageRankSolveTheirEquations(long seed) {
    load(seed);
    double[] vector = measures.eigenvectorCentrality().value().values();
    double eigenvalue = measures.largestEigenvalue().value();
    double[] ranks = measures.pageRank(0.7).value().values();

    assertThat(Arrays.stream(vector).sum()).isCloseTo(1, within(1e-12));
    for (int v = 0; v < n; v++) {
      double received = 0;
      double walked = 0;
      for (int u = 0; u < n; u++) {
        double strength = Arrays.stream(weights[u]).sum();
        received += vector[u] * weights[u][v];
        walked += ranks[u] * (strength == 0 ? 1.0 / n : weights[u][v] / strength);
      }
      assertThat(received).isCloseTo(eigenvalue * vector[v], within(1e-8));
      assertThat(ranks[v]).isCloseTo(0.3 / n + 0.7 * walked, within(1e-10));
    }
    EigenDecomposition_F64<DMatrixRMaj> dense = spectrum(weights);
    assertThat(IntStream.range(0, n).mapToDouble(i -> dense.getEigenvalue(i).real).max().orElse(0))
        .isCloseTo(eigenvalue, within(1e-6));
  }

  private static EigenDecomposition_F64<DMatrixRMaj> spectrum(double[][] matrix) {
    EigenDecomposition_F64<DMatrixRMaj> general =
        DecompositionFactory_DDRM.eig(matrix.length, false, false);
    assertThat(general.decompose(new DMatrixRMaj(matrix))).isTrue();
    return general;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void entropyIsThatOfTheWholeMatrix(long seed) {
    load(3 * seed + 1);
    double total = Arrays.stream(weights).flatMapToDouble(Arrays::stream).sum();
    double[][] density = new double[n][n];
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        density[u][u] += weights[u][v] / total;
        density[u][v] -= weights[u][v] / total;
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> dense = spectrum(density);

    assertClose(
        measures.vonNeumannEntropy(),
        IntStream.range(0, n)
            .mapToDouble(i -> dense.getEigenvalue(i).real)
            .filter(share -> share > 1e-15)
            .map(share -> -share * Math.log(share) / Math.log(2))
            .sum());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void betweennessCountsTheShortestWalks(long seed) {
    load(seed);
    int[][] distance = new int[n][n];
    double[][] count = new double[n][n];
    double[][] walks = linked;
    for (int length = 1; length < n; length++, walks = times(walks, linked)) {
      for (int s = 0; s < n; s++) {
        for (int t = 0; t < n; t++) {
          if (s != t && count[s][t] == 0 && walks[s][t] > 0) {
            distance[s][t] = length;
            count[s][t] = walks[s][t];
          }
        }
      }
    }
    double[] expected = new double[n];
    for (int v = 0; v < n; v++) {
      for (int s = 0; s < n; s++) {
        for (int t = 0; t < n; t++) {
          if (count[s][t] > 0 && distance[s][v] + distance[v][t] == distance[s][t]) {
            expected[v] += count[s][v] * count[v][t] / count[s][t] / (network.isDirected() ? 1 : 2);
          }
        }
      }
    }

    assertThat(measures.betweenness().value().values()).containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLayerMeasuresAsItsOwnNetwork(long seed) {
    load(seed);
    String last = "L" + (vertices.layerCount() - 1);
    MultilayerNetwork alone = network.onlyLayers(List.of(last));

    assertThat(figures(NetworkMeasures.ofLayer(network, last), vertices))
        .isEqualTo(figures(NetworkMeasures.of(alone), alone.vertices()));
  }

  private static String figures(NetworkMeasures part, Vertices all) {
    return List.of(
            part.degreeVariance(),
            part.globalClustering(),
            part.overlayClustering(),
            part.vonNeumannEntropy(),
            part.newmanModularity(Partition.of(all, all::nodeName))
                .map(value -> Math.round(value * 1e9)),
            Arrays.toString(part.pageRank(0.85).value().values()),
            Arrays.toString(part.betweenness().value().values()))
        .toString();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void overlapIsThatOfSets(long seed) {
    load(seed);
    LayerOverlap overlap = LayerOverlap.of(network);
    for (int a = 0; a < vertices.layerCount(); a++) {
      for (int b = 0; b < vertices.layerCount(); b++) {
        boolean directed = vertices.isDirected(vertices.layerStart(a), vertices.layerStart(b));
        checkOverlap(nodes(a), nodes(b), overlap.sharedNodes(a, b), overlap.nodeOverlap(a, b));
        checkOverlap(
            ties(a, directed),
            ties(b, directed),
            overlap.sharedEdges(a, b),
            overlap.edgeOverlap(a, b));
      }
    }
  }

  private static void checkOverlap(
      List<String> one, List<String> other, int shared, Outcome<Double> index) {
    Set<String> either = new HashSet<>(one);
    either.addAll(other);
    assertThat(shared).isEqualTo(one.stream().filter(other::contains).count());
    assertClose(index, (double) shared / either.size());
  }

  private IntStream members(int layer) {
    return IntStream.range(vertices.layerStart(layer), vertices.layerStart(layer + 1));
  }

  private List<String> nodes(int layer) {
    return members(layer).mapToObj(vertices::nodeName).toList();
  }

  private List<String> ties(int layer, boolean directed) {
    return members(layer)
        .boxed()
        .flatMap(
            u ->
                members(layer)
                    .filter(v -> linked[u][v] > 0 && (directed || u <= v))
                    .mapToObj(v -> vertices.nodeName(u) + " " + vertices.nodeName(v)))
        .toList();
  }
}
