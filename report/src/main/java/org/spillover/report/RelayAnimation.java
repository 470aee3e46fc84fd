package org.spillover.report;

import static org.spillover.report.Markup.escape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.spillover.IntList;
import org.spillover.Internal;
import org.spillover.report.Scene.Box;

/**
 * A message crossing a graph, round by round, for a {@link Page}. The script is given numbers only;
 * names are in the markup.
 */
@Internal
public final class RelayAnimation {
  /** The layout costs the square of this. */
  public static final int MAX_NODES = 1000;

  private static final int MOST_LABELS = 100;
  private static final int WIDTH = 700;
  private static final int HEIGHT = 640;
  private static final int MARGIN = 30;

  private final List<String> names;
  private final List<Points> places = new ArrayList<>();
  private final List<String> edges = new ArrayList<>();
  private final List<String> senders = new ArrayList<>();
  private int[][] lastNeighbours = {};

  public RelayAnimation(List<String> names) {
    this.names = List.copyOf(names);
  }

  /**
   * Adds a round; the first has the source as its one sender.
   *
   * @param coordinates each node's x and then y, or empty to lay out the first round's graph
   */
  public void addRound(int[][] neighbours, float[] coordinates, int[] sending) {
    if (coordinates.length > 0) {
      Points points = new Points(names.size());
      for (int node = 0; node < names.size(); node++) {
        points.set(node, coordinates[2 * node], coordinates[2 * node + 1]);
      }
      places.add(points);
    } else if (places.isEmpty()) {
      places.add(SpringLayout.of(neighbours, true, 0));
    }
    edges.add(Arrays.deepEquals(neighbours, lastNeighbours) ? "null" : ends(neighbours));
    lastNeighbours = neighbours;
    senders.add(Arrays.toString(sending));
  }

  private static String ends(int[][] neighbours) {
    IntList ends = new IntList();
    for (int node = 0; node < neighbours.length; node++) {
      for (int other : neighbours[node]) {
        if (node < other) {
          ends.add(node);
          ends.add(other);
        }
      }
    }
    return Arrays.toString(ends.toArray());
  }

  /** In pixels, at one scale for both axes and all rounds. */
  private String placesInPicture() {
    Points corners = new Points(2 * places.size());
    for (int round = 0; round < places.size(); round++) {
      Box box = places.get(round).bounds();
      corners.set(2 * round, box.left(), box.top());
      corners.set(2 * round + 1, box.right(), box.bottom());
    }
    Box all = corners.bounds();
    double unit =
        Math.max(
            1e-9,
            Math.max(all.width() / (WIDTH - 2 * MARGIN), all.height() / (HEIGHT - 2 * MARGIN)));
    StringJoiner rounds = new StringJoiner(",", "[", "]");
    for (Points points : places) {
      long[] pixels = new long[2 * points.count()];
      for (int node = 0; node < points.count(); node++) {
        pixels[2 * node] =
            WIDTH / 2 + Math.round((points.x[node] - all.left() - all.width() / 2) / unit);
        pixels[2 * node + 1] =
            HEIGHT / 2 + Math.round((points.y[node] - all.top() - all.height() / 2) / unit);
      }
      rounds.add(Arrays.toString(pixels));
    }
    return rounds.toString();
  }

  String html() {
    StringBuilder html = new StringBuilder("<div id=\"relay\" data-places=\"");
    html.append(placesInPicture()).append("\" data-edges=\"").append(edges);
    html.append("\" data-senders=\"").append(senders).append("\">\n");
    html.append(
        """
        <noscript><p>The animation needs JavaScript.</p></noscript>
        <div class="controls"><button type="button">Play</button>
        <label>Round <input type="range" min="0" value="0"></label><output></output></div>
        <ul class="key"><li><i></i>not reached</li><li><i class="new"></i>just reached</li>
        <li><i class="holds"></i>holds the message</li><li><i class="sends"></i>broadcasts now</li>
        <li><i class="sent"></i>has broadcast</li></ul>
        """);
    html.append("<svg role=\"img\" aria-label=\"The graph in the chosen round\" viewBox=\"0 0 ");
    html.append(WIDTH + " " + HEIGHT + "\">\n<path class=\"links\"/><path class=\"carrying\"/>\n");
    boolean few = names.size() <= MOST_LABELS;
    for (String name : names) {
      html.append("<g><title>").append(escape(name)).append("</title>");
      html.append(
          few
              ? "<rect x=\"-8\" y=\"-8\" width=\"16\" height=\"16\"/><text y=\"-12\">"
                  + escape(name)
                  + "</text>"
              : "<rect x=\"-4\" y=\"-4\" width=\"8\" height=\"8\"/>");
      html.append("</g>\n");
    }
    return html.append("</svg>\n</div>\n").toString();
  }
}
