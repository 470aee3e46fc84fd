package org.spillover.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spillover.network.DiffusionRule.IC;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.spillover.InvalidInputException;
import org.spillover.diffusion.Campaign;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.report.DrawingSettings.Layout;
import org.spillover.report.DrawingSettings.Mirror;
import org.spillover.report.DrawingSettings.View;
import org.spillover.report.Scene.Box;
import org.spillover.testing.Networks;
import org.w3c.dom.NodeList;

class DrawingTest {
  private static final DrawingSettings PLAIN = DrawingSettings.DEFAULT;

  private static List<String> texts(Drawing drawing, String tag) throws Exception {
    NodeList found =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(drawing.svg().getBytes(StandardCharsets.UTF_8)))
            .getElementsByTagName(tag);
    return IntStream.range(0, found.getLength())
        .mapToObj(i -> found.item(i).getTextContent())
        .toList();
  }

  private static MultilayerNetwork any(Random random) {
    int nodes = 1 + random.nextInt(random.nextBoolean() ? 4 : 40);
    int layers = 1 + random.nextInt(7);
    String tail = "W".repeat(random.nextInt(3) == 0 ? random.nextInt(60) : 0);
    NetworkBuilder builder = MultilayerNetwork.builder();
    for (int layer = 0; layer < layers; layer++) {
      builder.addLayer(new Layer(layer + tail, IC, random.nextBoolean()));
    }
    for (int node = 0; node < nodes; node++) {
      builder
          .addVertex(random.nextInt(layers) + tail, node + tail)
          .setNodeAttribute(node + tail, "kind", random.nextInt(5) + tail)
          .setNodeAttribute(node + tail, "size", random.nextGaussian());
    }
    for (int edge = random.nextInt(3 * nodes); edge > 0; edge--) {
      String layer = random.nextInt(layers) + tail;
      builder.addEdge(
          layer,
          random.nextInt(nodes) + tail,
          random.nextInt(4) == 0 ? random.nextInt(layers) + tail : layer,
          random.nextInt(nodes) + tail,
          random.nextDouble());
    }
    return builder.build();
  }

  @Test
  void everythingLiesInTheFrameAndNoLabelsMeet() {
    for (int trial = 0; trial < 240; trial++) {
      Random random = Networks.random(trial);
      MultilayerNetwork network = any(random);
      DrawingSettings settings =
          PLAIN
              .withLayout(Layout.values()[trial % 6])
              .withView(View.values()[trial / 6 % 2])
              .withTitle("Wide words ".repeat(random.nextInt(20)))
              .withWidth(600 + random.nextInt(600))
              .withMarkSize(random.nextDouble(0.25, 3))
              .withRotation(random.nextInt(360))
              .withMirror(Mirror.values()[random.nextInt(5)])
              .withLevelBy(random.nextBoolean() ? "kind" : null)
              .withSizeBy(random.nextBoolean() ? "size" : null)
              .withWidthsByWeight(random.nextBoolean())
              .withReciprocalMerged(random.nextBoolean())
              .withMaxVertices(random.nextInt(5) == 0 ? 30 : 400);
      String colour = List.of("kind", "size", "cluster", "level", "degree").get(random.nextInt(5));
      Drawing drawing =
          random.nextInt(4) == 0
              ? Drawing.of(network, new int[] {0}, settings)
              : Drawing.of(network, settings.withColourBy(colour));
      checkFrame(drawing.scene(), "trial " + trial);
    }
  }

  private static void checkFrame(Scene scene, String trial) {
    List<Box> labels = new ArrayList<>();
    List<Box> others = new ArrayList<>();
    for (Scene.Item item : scene.items) {
      if (item instanceof Scene.Label label) {
        assertThat(labels).as(trial + " " + label).noneMatch(label.box()::meets);
        labels.add(label.box());
      } else if (item instanceof Scene.Disc disc) {
        others.add(new Box(disc.x(), disc.y(), 0, 0).grown(disc.radius() + 1));
      } else if (item instanceof Scene.Shape shape) {
        for (int i = 0; i < shape.points().length; i += 2) {
          others.add(new Box(shape.points()[i], shape.points()[i + 1], 0, 0).grown(1));
        }
      }
    }
    others.addAll(labels);
    assertThat(others).as(trial).allMatch(new Box(0, 0, scene.width, scene.height())::holds);
  }

  @Test
  void namesStayText() throws Exception {
    String name = "<b>&\"'";
    MultilayerNetwork network =
        MultilayerNetwork.builder().addLayer(name, IC).addEdge(name, name, "a\u0001b", 1).build();
    for (View view : View.values()) {
      Drawing drawing = Drawing.of(network, PLAIN.withView(view).withTitle(name));
      assertThat(texts(drawing, "text")).contains("a?b").filteredOn(name::equals).hasSize(3);
    }
  }

  @Test
  void theRandomSeedAloneDecidesThePicture() {
    MultilayerNetwork network = Networks.coupled(1, 30, 0.6, 0.2);
    int[] seeds = {0, 31};
    for (Layout layout : List.of(Layout.FORCE, Layout.STRESS, Layout.RAND)) {
      DrawingSettings settings = PLAIN.withLayout(layout);
      assertThat(Drawing.of(network, seeds, settings.withThreads(1)).svg())
          .isEqualTo(Drawing.of(network, seeds, settings.withThreads(3)).svg());
      assertThat(Drawing.of(network, settings).svg())
          .isNotEqualTo(Drawing.of(network, settings.withRandomSeed(2)).svg());
    }
  }

  @Test
  void shadingFollowsTheCampaign() throws Exception {
    MultilayerNetwork ring = Networks.rings(1, 6);
    Campaign campaign =
        Campaign.on(ring.vertices()).withMaxHops(1).withAlreadySeeded(new int[] {3});
    assertThat(texts(Drawing.of(ring, new int[] {0}, campaign, PLAIN), "title"))
        .containsExactly("0: seed", "1: 100%", "2: 0%", "3: seed", "4: 100%", "5: 0%");
  }

  @Test
  void aFlatMarkIsReachedInAnyLayer() throws Exception {
    MultilayerNetwork network =
        MultilayerNetwork.builder()
            .addLayer("a", IC)
            .addLayer("b", IC)
            .addVertex("a", "2")
            .addEdge("b", "1", "2", 1)
            .build();
    int[] seeds = {network.vertices().find("b", "1").orElseThrow()};
    assertThat(texts(Drawing.of(network, seeds, PLAIN), "title")).contains("2: 100%");
    assertThat(texts(Drawing.of(network, seeds, PLAIN.withView(View.STACKED)), "title"))
        .contains("(a,2): 0%", "(b,2): 100%");
  }

  @Test
  void tiesFollowTheOptions() {
    MultilayerNetwork network =
        MultilayerNetwork.builder()
            .addLayer("a", IC)
            .addEdge("a", "0", "1", 1)
            .addEdge("a", "1", "0", 1)
            .addEdge("a", "2", "1", 1)
            .addEdge("a", "2", "2", 1)
            .build();
    assertThat(ties(network, PLAIN)).containsExactly("0<->1", "1<-2", "2->2");
    assertThat(ties(network, PLAIN.withReciprocalMerged(false).withLoops(false)))
        .containsExactly("0<-1", "0->1", "1<-2");
    assertThat(ties(network, PLAIN.withArrows(false))).containsExactly("0-1", "1-2", "2-2");
  }

  private static List<String> ties(MultilayerNetwork network, DrawingSettings settings) {
    return new Diagram(network, Diagram.upTo(3), settings)
        .ties.stream()
            .map(
                tie ->
                    tie.from + (tie.headAtFrom ? "<-" : "-") + (tie.headAtTo ? ">" : "") + tie.to)
            .toList();
  }

  @Test
  void aLargeNetworkSaysWhatIsShown() throws Exception {
    MultilayerNetwork network = Networks.rings(100, 10);
    Drawing summary = Drawing.of(network, PLAIN);
    assertThat(summary.captions().get(0)).startsWith("A summary by layer: 1,000 vertices");
    assertThat(texts(summary, "text")).contains("1,000 vertices", "1,000");
    Drawing around = Drawing.of(network, new int[] {500}, PLAIN);
    assertThat(around.captions().get(0)).startsWith("The seeds' surroundings: 5 of 1,000");
    assertThat(texts(around, "title"))
        .containsExactly("500: seed", "501: 100%", "502: 100%", "503: 100%", "504: 100%");
  }

  @Test
  void aPngShowsTheSceneWithinALimit() throws Exception {
    Drawing drawing = Drawing.of(Networks.rings(1, 5), PLAIN);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(drawing.png()));
    assertThat(drawing.scene().items)
        .filteredOn(Scene.Disc.class::isInstance)
        .map(Scene.Disc.class::cast)
        .hasSize(6)
        .allMatch(disc -> image.getRGB(2 * (int) disc.x(), 2 * (int) disc.y()) == Palette.PALE);
    Drawing huge = Drawing.of(Networks.rings(1, 50), PLAIN.withLayout(Layout.CIRC).withWidth(6000));
    assertThatThrownBy(huge::png)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("50,000,000");
  }
}
