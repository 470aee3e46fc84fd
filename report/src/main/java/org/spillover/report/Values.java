package org.spillover.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.network.Attributes;

/** An attribute's value for each of some marks or nodes. */
final class Values {
  /** Stands for no value. */
  static final String MISSING = "(none)";

  private static final int KEYS_NAMED = 12;

  final List<Object> all;

  Values(List<Object> all) {
    this.all = all;
  }

  static Set<String> keys(Diagram diagram) {
    Set<String> keys = new TreeSet<>(diagram.network.attributes().nodeKeys().keySet());
    keys.addAll(diagram.network.attributes().vertexKeys().keySet());
    return keys;
  }

  /** By node, or else by mark. A node without a value has that of its first vertex with one. */
  static Values of(Diagram diagram, String key, boolean byNode, String flag) {
    Set<String> keys = keys(diagram);
    if (!keys.contains(key)) {
      String known = String.join(", ", keys.stream().limit(KEYS_NAMED).toList());
      throw new InvalidInputException(
          flag
              + " names the unknown attribute "
              + Text.quote(key)
              + "; the network has "
              + (keys.isEmpty() ? "none" : Text.printable(known)));
    }
    Attributes attributes = diagram.network.attributes();
    List<Object> all = new ArrayList<>();
    for (int vertex : byNode ? diagram.nodeVertices : diagram.markVertices) {
      Object value = attributes.ofNode(diagram.network.vertices().nodeName(vertex)).get(key);
      if (diagram.stacked && !byNode) {
        value = attributes.ofVertex(vertex).getOrDefault(key, value);
      } else {
        for (int copy : diagram.network.vertices().copiesOf(vertex)) {
          value = value == null ? attributes.ofVertex(copy).get(key) : value;
        }
      }
      boolean absent = value instanceof Double number && !Double.isFinite(number);
      all.add(value == null || absent ? MISSING : value);
    }
    return new Values(all);
  }

  boolean isNumeric() {
    return all.stream().allMatch(value -> value instanceof Number || MISSING.equals(value));
  }

  /** NaN where there is none. */
  double number(int index) {
    return all.get(index) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  String text(int index) {
    return text(all.get(index));
  }

  private static String text(Object value) {
    return value instanceof Double number && Math.abs(number) < 1e15 && number == Math.rint(number)
        ? Long.toString(number.longValue())
        : value.toString();
  }

  /** The distinct values as text: numbers by size, then others, then {@link #MISSING}. */
  List<String> classes() {
    return all.stream()
        .sorted(
            Comparator.<Object, Boolean>comparing(MISSING::equals)
                .thenComparingDouble(
                    value -> value instanceof Number number ? number.doubleValue() : Double.NaN)
                .thenComparing(Object::toString))
        .map(value -> text(value))
        .distinct()
        .toList();
  }
}
