package org.spillover.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillover.io.NetworkReader;
import org.spillover.network.DiffusionRule;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.network.NetworkOptions;
import org.spillover.network.Vertices;

/** Values computed with NumPy from MultilayerGraphs.jl's formulas, on dense matrices. */
class ReferenceValuesTest {
  /** Undirected, coupled layers of the nodes 0 to 3; each word is an edge or a lone vertex. */
  private static NetworkBuilder layers(String... layers) {
    NetworkBuilder builder = MultilayerNetwork.builder();
    for (int index = 0; index < layers.length; index++) {
      String name = "abc".substring(index, index + 1);
      builder.addLayer(new Layer(name, DiffusionRule.IC, false));
      for (String word : layers[index].split(" ", -1)) {
        if (word.length() == 1) {
          builder.addVertex(name, word);
        } else {
          builder.addEdge(name, word.substring(0, 1), word.substring(1), 1);
        }
      }
    }
    return builder;
  }

  private static NetworkMeasures checkSmall(NetworkBuilder builder, double[] figures, double top) {
    MultilayerNetwork network = builder.build(NetworkOptions.DEFAULT);
    Vertices vertices = network.vertices();
    Partition halves =
        Partition.of(vertices, vertex -> "" + Integer.parseInt(vertices.nodeName(vertex)) / 2);
    return check(network, halves, figures, top);
  }

  private static NetworkMeasures check(
      MultilayerNetwork network, Partition partition, double[] figures, double eigenvalue) {
    NetworkMeasures measures = NetworkMeasures.of(network);
    assertThat(
            new double[] {
              measures.vertexCount(),
              measures.edgeCount(),
              measures.meanDegree().value(),
              measures.degreeSecondMoment().value(),
              measures.degreeVariance().value(),
              measures.globalClustering().value(),
              measures.weightedClustering(0.5, 0.25, 0.25).value(),
              measures.overlayClustering().value(),
              measures.multilayerGraphsModularity(partition).value(),
              measures.newmanModularity(partition).value(),
              measures.vonNeumannEntropy().value()
            })
        .containsExactly(figures, within(1e-10));
    assertThat(measures.largestEigenvalue().value()).isCloseTo(eigenvalue, within(1e-8));
    return measures;
  }

  private static void checkCentrality(NetworkMeasures measures, double... expected) {
    assertThat(measures.eigenvectorCentrality().value().values())
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void oneLayer() {
    double[] figures = {4, 4, 2, 4.5, 2.0 / 3, 0.6, 0.6, 0.6, -1.0 / 14, 0, 1.4056390622};
    NetworkMeasures measures = checkSmall(layers("01 12 02 23"), figures, 2.17008649);
    checkCentrality(measures, 0.269594, 0.269594, 0.315449, 0.145362);
  }

  @Test
  void threeFullLayers() {
    double[] figures = {
      12,
      20,
      10.0 / 3,
      71.0 / 6,
      26.0 / 33,
      5.0 / 17,
      9.0 / 29,
      28.0 / 129,
      56.0 / 195,
      0.3,
      3.2614931349
    };
    checkCentrality(
        checkSmall(layers("01 12 02 23", "01 13 2", "03 23 1"), figures, 3.51844590),
        0.108353,
        0.105743,
        0.120173,
        0.079107,
        0.077909,
        0.088359,
        0.055283,
        0.072066,
        0.077408,
        0.055167,
        0.074337,
        0.086094);
  }

  @Test
  void aWeightAndAbsentVertices() {
    double[] figures = {
      10, 16, 3.2, 10.6, 0.4, 1.0 / 7, 3.0 / 17, 229.0 / 1206, 147.0 / 527, 76.0 / 289, 2.9857744714
    };
    NetworkBuilder builder = layers("12 02 23", "01 13", "03 23").addEdge("a", "0", "1", 2);
    checkCentrality(
        checkSmall(builder, figures, 3.63906307),
        0.169881,
        0.151161,
        0.124068,
        0.074315,
        0.096562,
        0.086255,
        0.066164,
        0.095257,
        0.056133,
        0.080204);
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "SPILLOVER_REAL_DATA", matches = ".+")
  @CsvSource({"aarhus-cs/CS-Aarhus_multiplex.edges, true", "multinet-mpx/aucs.mpx, false"})
  void aarhus(String file, boolean addUndirected) throws IOException {
    MultilayerNetwork network =
        new NetworkReader()
            .withOptions(NetworkOptions.DEFAULT.withUndirected(addUndirected))
            .read(Path.of(System.getenv("SPILLOVER_REAL_DATA"), "formats", file));
    double[] figures = {
      224,
      948,
      8.4642857143,
      89.3035714286,
      17.7386290839,
      0.3048376408,
      0.3495929049,
      0.0399451727,
      0.4185715240,
      0.4186956996,
      7.5499927459
    };

    Centrality centrality =
        check(network, Partition.byLayer(network), figures, 11.52226314)
            .eigenvectorCentrality()
            .value();

    int[] top = centrality.top(3);
    assertThat(Arrays.stream(top).mapToDouble(centrality::value).toArray())
        .containsExactly(new double[] {0.022327, 0.016956, 0.015433}, within(1e-6));
    assertThat(Arrays.stream(top).mapToObj(network.vertices()::label))
        .containsExactly("(work,U123)", "(work,U4)", "(work,U67)");
  }
}
