package org.spillover.ml.organisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One layer while it is generated: edges in the order of adding, without loops or repeats. */
final class Ties {
  static final List<String> LAYERS =
      List.of("hierarchy", "finance", "communication", "operation", "ideology");

  /** An edge; in an undirected layer its source is the smaller end. */
  record Tie(int source, int target, boolean isFalse, @Nullable String copiedFrom) {}

  final String name;
  final boolean directed;
  private final int nodes;
  private final BitSet everJoined = new BitSet();
  private List<Tie> ties = new ArrayList<>();

  Ties(String name, int nodes) {
    this.name = name;
    this.nodes = nodes;
    directed = name.equals("hierarchy") || name.equals("finance");
  }

  boolean add(int source, int target) {
    return add(source, target, false, null);
  }

  /** Adds an edge unless it is, or was, there: a true edge that went missing is never false. */
  boolean add(int source, int target, boolean isFalse, @Nullable String copiedFrom) {
    int first = directed ? source : Math.min(source, target);
    int second = source + target - first;
    if (first == second || everJoined.get(first * nodes + second)) {
      return false;
    }
    everJoined.set(first * nodes + second);
    ties.add(new Tie(first, second, isFalse, copiedFrom));
    return true;
  }

  /** 1 if an edge joins the two in either direction, and otherwise 0. */
  int joins(int one, int other) {
    return everJoined.get(one * nodes + other) || everJoined.get(other * nodes + one) ? 1 : 0;
  }

  /** Drops the edges at these places, which must be in rising order. */
  void drop(int[] places) {
    List<Tie> kept = new ArrayList<>();
    for (int place = 0; place < ties.size(); place++) {
      if (Arrays.binarySearch(places, place) < 0) {
        kept.add(ties.get(place));
      }
    }
    ties = kept;
  }

  /** Hides how the edges came about, which their order would tell. */
  void sort() {
    ties.sort(Comparator.comparingInt(tie -> tie.source() * nodes + tie.target()));
  }

  List<Tie> all() {
    return ties;
  }

  int size() {
    return ties.size();
  }
}
