package org.spillover.ml.dissemination;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.spillover.IntList;
import org.spillover.Internal;

/**
 * OLSR's multipoint relays (RFC 3626), with one interface and the default willingness everywhere,
 * and without the optional pruning. Each sender selects neighbours that reach all nodes two hops
 * from it (section 8.3.1). A node relays once if its first copy came from a node that selected it
 * (section 3.4.1); copies of one round all count as first. Selections follow the graph that the
 * copy crossed, and the control messages that would keep them fresh are not counted.
 */
@Internal
public final class MultipointRelays implements RelayPolicy {
  /** By static graph and node. All sources share them, and a hub's costs the whole graph. */
  private final Map<Topology, Map<Integer, int[]>> selections =
      Collections.synchronizedMap(new WeakHashMap<>());

  @Override
  public void decide(List<Episode> episodes, boolean[] actions) {
    int at = 0;
    for (Episode episode : episodes) {
      boolean[] selected = selectedBySenders(episode);
      for (int index = 0; index < episode.agentCount(); index++) {
        int node = episode.agent(index);
        actions[at++] = episode.decisionsLeft(node) == Episode.DECISIONS && selected[node];
      }
    }
  }

  private boolean[] selectedBySenders(Episode episode) {
    boolean[] selected = new boolean[episode.nodes()];
    if (episode.newlyReachedCount() > 0) {
      Topology graph = episode.lastTopology();
      Selector selector = new Selector(graph);
      Map<Integer, int[]> known =
          episode.isMobile()
              ? new HashMap<>()
              : selections.computeIfAbsent(graph, unused -> new ConcurrentHashMap<>());
      for (int node = 0; node < selected.length; node++) {
        if (episode.lastAction(node)) {
          for (int relay : known.computeIfAbsent(node, selector::relaysOf)) {
            selected[relay] = true;
          }
        }
      }
    }
    return selected;
  }

  /** The heuristic of section 8.3.1, with scratch space for one graph. */
  static final class Selector {
    private static final int NEAR = -1;

    private final Topology graph;

    /** For an uncovered node two hops away, the neighbours that reach it. */
    private final int[] links;

    /** For a neighbour, the uncovered nodes that it reaches. */
    private final int[] reach;

    Selector(Topology graph) {
      this.graph = graph;
      links = new int[graph.nodes()];
      reach = new int[graph.nodes()];
    }

    /** In the order of their selection. The ties that the RFC leaves go to the lowest number. */
    int[] relaysOf(int node) {
      int[] near = graph.neighboursOf(node);
      markNear(node, near, NEAR);
      int[] degrees = new int[near.length];
      for (int index = 0; index < near.length; index++) {
        degrees[index] = countLinks(near[index]);
        reach[near[index]] = degrees[index];
      }
      IntList relays = new IntList();
      for (int neighbour : near) {
        if (isOnlyLink(neighbour)) {
          relays.add(neighbour);
          cover(neighbour);
        }
      }
      for (int best = best(near, degrees); best >= 0; best = best(near, degrees)) {
        relays.add(near[best]);
        cover(near[best]);
      }
      markNear(node, near, 0);
      return relays.toArray();
    }

    private void markNear(int node, int[] near, int mark) {
      links[node] = mark;
      for (int neighbour : near) {
        links[neighbour] = mark;
      }
    }

    /** Returns the RFC's degree D(y), which leaves out the selector and its neighbours. */
    private int countLinks(int neighbour) {
      int degree = 0;
      for (int at = graph.starts[neighbour]; at < graph.starts[neighbour + 1]; at++) {
        if (links[graph.neighbours[at]] != NEAR) {
          links[graph.neighbours[at]]++;
          degree++;
        }
      }
      return degree;
    }

    private boolean isOnlyLink(int neighbour) {
      for (int at = graph.starts[neighbour]; at < graph.starts[neighbour + 1]; at++) {
        if (links[graph.neighbours[at]] == 1) {
          return true;
        }
      }
      return false;
    }

    private void cover(int relay) {
      for (int at = graph.starts[relay]; at < graph.starts[relay + 1]; at++) {
        int far = graph.neighbours[at];
        if (links[far] > 0) {
          links[far] = 0;
          // Only the neighbours' counts are read, and each selection sets those anew.
          for (int back = graph.starts[far]; back < graph.starts[far + 1]; back++) {
            reach[graph.neighbours[back]]--;
          }
        }
      }
    }

    /**
     * The place of the neighbour with the most reach, then the highest degree; -1 if none has any.
     */
    private int best(int[] near, int[] degrees) {
      int best = -1;
      int most = 0;
      for (int index = 0; index < near.length; index++) {
        int reached = reach[near[index]];
        if (reached > most || (reached == most && best >= 0 && degrees[index] > degrees[best])) {
          best = index;
          most = reached;
        }
      }
      return best;
    }
  }
}
