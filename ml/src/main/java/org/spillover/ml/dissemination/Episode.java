package org.spillover.ml.dissemination;

import java.util.Arrays;
import org.spillover.Draws;
import org.spillover.Internal;
import org.spillover.InvalidInputException;

/**
 * One message on its way. The source broadcasts in round 0 and never again. A node is an agent in
 * the four rounds after the one that first reached it, and may broadcast to all its neighbours in
 * each. Nodes move after each round's broadcasts. The episode ends when no agent is left.
 *
 * <p>Costs 13 bytes a node, and a static round allocates nothing. Not for several threads at once.
 */
@Internal
public final class Episode {
  static final int DECISIONS = 4;

  private static final int NEVER = -1;

  private final long key;
  private final boolean mobile;
  private final int[] reachedIn;
  private final int[] lastBroadcastIn;
  private final byte[] broadcasts;

  /** The holders as they were reached, which makes the agents one stretch of it. */
  private final int[] holders;

  private Topology topology;
  private Topology lastTopology;
  private int holderCount;
  private int firstAgent = 1;
  private int firstNew;
  private int round;
  private int messages;
  private int[] marks = {};
  private int mark;

  /** The key and the round alone decide the movement, whatever the source and the agents do. */
  Episode(Topology graph, int source, boolean mobile, long key) {
    if (mobile && !graph.hasPlaces()) {
      throw new InvalidInputException("only generated graphs can be mobile: a layer has no places");
    }
    this.key = key;
    this.mobile = mobile;
    topology = graph;
    lastTopology = graph;
    reachedIn = new int[graph.nodes()];
    lastBroadcastIn = new int[graph.nodes()];
    broadcasts = new byte[graph.nodes()];
    holders = new int[graph.nodes()];
    Arrays.fill(reachedIn, NEVER);
    Arrays.fill(lastBroadcastIn, NEVER);
    reachedIn[source] = 0;
    holders[holderCount++] = source;
    firstNew = holderCount;
    broadcast(source);
    endRound();
  }

  /**
   * Plays a round, in which {@link #agent} i broadcasts if {@code actions[from + i]}.
   *
   * @return where the next episode's actions start
   */
  int step(boolean[] actions, int from) {
    int agents = agentCount();
    if (agents == 0) {
      return from;
    }
    firstNew = holderCount;
    for (int index = 0; index < agents; index++) {
      if (actions[from + index]) {
        broadcast(agent(index));
      }
    }
    endRound();
    return from + agents;
  }

  private void broadcast(int node) {
    messages++;
    broadcasts[node]++;
    lastBroadcastIn[node] = round;
    for (int at = topology.starts[node]; at < topology.starts[node + 1]; at++) {
      int neighbour = topology.neighbours[at];
      if (reachedIn[neighbour] == NEVER) {
        reachedIn[neighbour] = round;
        holders[holderCount++] = neighbour;
      }
    }
  }

  private void endRound() {
    lastTopology = topology;
    if (mobile) {
      topology = topology.moved(Draws.at(Draws.at(key, 0), round));
    }
    round++;
    while (firstAgent < holderCount && decisionsLeft(holders[firstAgent]) == 0) {
      firstAgent++;
    }
  }

  /** The graph that the coming round's broadcasts will cross. */
  Topology topology() {
    return topology;
  }

  /** The graph that the last round's broadcasts crossed. */
  Topology lastTopology() {
    return lastTopology;
  }

  int nodes() {
    return holders.length;
  }

  int source() {
    return holders[0];
  }

  /** The number of the coming round, from 1. */
  int round() {
    return round;
  }

  boolean isMobile() {
    return mobile;
  }

  boolean isOver() {
    return agentCount() == 0;
  }

  /** How many nodes decide in the coming round. */
  int agentCount() {
    return holderCount - firstAgent;
  }

  int agent(int index) {
    return holders[firstAgent + index];
  }

  /** How many nodes the last round reached for the first time. */
  int newlyReachedCount() {
    return holderCount - firstNew;
  }

  int newlyReached(int index) {
    return holders[firstNew + index];
  }

  int degree(int node) {
    return topology.degree(node);
  }

  int broadcasts(int node) {
    return broadcasts[node];
  }

  /** Whether the node broadcast in the last round. */
  boolean lastAction(int node) {
    return lastBroadcastIn[node] == round - 1;
  }

  boolean hasMessage(int node) {
    return reachedIn[node] != NEVER;
  }

  /** The coming round's included; 0 for all but agents. */
  int decisionsLeft(int node) {
    return hasMessage(node) && node != source()
        ? Math.max(0, reachedIn[node] + 1 + DECISIONS - round)
        : 0;
  }

  /** The nodes that hold the message, the source among them. */
  int reached() {
    return holderCount;
  }

  double coverage() {
    return (double) holderCount / nodes();
  }

  /** Broadcasts so far, the source's among them. */
  int messages() {
    return messages;
  }

  /** A uniform value in [0, 1) that is the node's own in this episode, apart from the movement. */
  double coin(int node) {
    return Draws.unit(Draws.at(Draws.at(Draws.at(key, 1), source()), node));
  }

  /**
   * Melissa's reward of 2024 for an agent of the last round: the share of nodes within two hops
   * that hold the message, less, after a broadcast, the share of neighbours that ever broadcast,
   * or, after silence, the largest share of the unreached neighbours' degrees.
   */
  double reward(int node) {
    if (degree(node) == 0) {
      return lastAction(node) ? 0 : 1;
    }
    int senders = 0;
    int largest = 0;
    int total = 0;
    for (int at = topology.starts[node]; at < topology.starts[node + 1]; at++) {
      int neighbour = topology.neighbours[at];
      senders += broadcasts[neighbour] > 0 ? 1 : 0;
      if (!hasMessage(neighbour)) {
        largest = Math.max(largest, degree(neighbour));
        total += degree(neighbour);
      }
    }
    return twoHopCoverage(node)
        - (lastAction(node)
            ? (double) senders / degree(node)
            : (double) largest / Math.max(1, total));
  }

  private double twoHopCoverage(int node) {
    if (marks.length == 0) {
      marks = new int[nodes()];
    }
    marks[node] = ++mark;
    int near = 0;
    int holding = 0;
    for (int at = topology.starts[node]; at < topology.starts[node + 1]; at++) {
      int neighbour = topology.neighbours[at];
      // The place before the neighbour's row stands for the neighbour itself.
      int before = topology.starts[neighbour] - 1;
      for (int next = before; next < topology.starts[neighbour + 1]; next++) {
        int other = next == before ? neighbour : topology.neighbours[next];
        if (marks[other] != mark) {
          marks[other] = mark;
          near++;
          holding += hasMessage(other) ? 1 : 0;
        }
      }
    }
    return (double) holding / near;
  }
}
