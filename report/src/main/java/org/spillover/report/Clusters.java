package org.spillover.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Groups of nodes, by the greedy modularity merging of Newman (2004). Costs nodes times edges. */
final class Clusters {
  private Clusters() {}

  /** Each node's cluster, numbered from 0 in the order of their first nodes. */
  static int[] of(int[][] neighbours) {
    List<Map<Integer, Integer>> links = new ArrayList<>();
    long[] degrees = new long[neighbours.length];
    for (int node = 0; node < neighbours.length; node++) {
      links.add(new TreeMap<>());
      degrees[node] = neighbours[node].length;
      for (int other : neighbours[node]) {
        links.get(node).put(other, 1);
      }
    }
    long ends = Arrays.stream(degrees).sum();
    int[] clusters = Diagram.upTo(neighbours.length);
    while (true) {
      long best = 0;
      int kept = -1;
      int merged = -1;
      for (int one = 0; one < clusters.length; one++) {
        for (Map.Entry<Integer, Integer> link : links.get(one).entrySet()) {
          long gain = ends * link.getValue() - degrees[one] * degrees[link.getKey()];
          if (gain > best) {
            best = gain;
            kept = one;
            merged = link.getKey();
          }
        }
      }
      if (kept < 0) {
        int[] firsts = Arrays.stream(clusters).sorted().distinct().toArray();
        return Arrays.stream(clusters).map(first -> Arrays.binarySearch(firsts, first)).toArray();
      }
      for (Map.Entry<Integer, Integer> link : links.get(merged).entrySet()) {
        links.get(link.getKey()).remove(merged);
        if (link.getKey() != kept) {
          links.get(kept).merge(link.getKey(), link.getValue(), Integer::sum);
          links.get(link.getKey()).merge(kept, link.getValue(), Integer::sum);
        }
      }
      links.get(merged).clear();
      degrees[kept] += degrees[merged];
      for (int node = 0; node < clusters.length; node++) {
        clusters[node] = clusters[node] == merged ? kept : clusters[node];
      }
    }
  }
}
