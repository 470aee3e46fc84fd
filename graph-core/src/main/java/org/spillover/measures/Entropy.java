package org.spillover.measures;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.spillover.IntList;
import org.spillover.Text;

/**
 * The von Neumann entropy of the Laplacian over the total strength. Its spectrum is the union of
 * the connected components', each of which is decomposed as a dense matrix in cubic time.
 */
final class Entropy {
  private Entropy() {}

  static Outcome<Double> of(Sparse matrix) {
    double total = 0;
    for (int row = 0; row < matrix.size; row++) {
      for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        if (matrix.values[entry] != matrix.get(matrix.columns[entry], row)) {
          return Outcome.undefined(
              "it needs every edge to weigh the same both ways; add --undirected");
        }
        total += matrix.values[entry];
      }
    }
    if (total == 0) {
      return Outcome.undefined(NetworkMeasures.NO_WEIGHT);
    }
    int[] place = new int[matrix.size];
    List<int[]> components = components(matrix, place);
    checkLimit(components);
    double entropy = 0;
    for (int[] members : components) {
      EigenDecomposition_F64<DMatrixRMaj> spectrum =
          DecompositionFactory_DDRM.eig(members.length, false, true);
      if (!spectrum.decompose(density(matrix, members, place, total))) {
        return Outcome.undefined("the eigenvalues did not converge");
      }
      for (int i = 0; i < members.length; i++) {
        double share = spectrum.getEigenvalue(i).real;
        entropy -= share > Math.ulp(1.0) ? share * StrictMath.log(share) : 0;
      }
    }
    return Outcome.of(Math.max(0, entropy / StrictMath.log(2)));
  }

  /** The components of two or more vertices. Sets each vertex's place in its own, from 1. */
  private static List<int[]> components(Sparse matrix, int[] place) {
    List<int[]> components = new ArrayList<>();
    IntList members = new IntList();
    for (int root = 0; root < matrix.size; root++) {
      members.clear();
      if (place[root] == 0) {
        members.add(root);
        place[root] = 1;
      }
      for (int next = 0; next < members.size(); next++) {
        int row = members.get(next);
        for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
          if (matrix.values[entry] > 0 && place[matrix.columns[entry]] == 0) {
            members.add(matrix.columns[entry]);
            place[matrix.columns[entry]] = members.size();
          }
        }
      }
      if (members.size() > 1) {
        components.add(members.toArray());
      }
    }
    return components;
  }

  private static void checkLimit(List<int[]> components) {
    double work = components.stream().mapToDouble(members -> Math.pow(members.length, 3)).sum();
    if (work > Math.pow(NetworkMeasures.MAX_ENTROPY_VERTICES, 3)) {
      throw new LimitException(
          "entropy's limit is a connected component of "
              + Text.count(NetworkMeasures.MAX_ENTROPY_VERTICES)
              + " vertices, and the components here are as much work as one of "
              + Text.count((long) Math.ceil(Math.cbrt(work)))
              + "; measure a part, with --only-layers or --only-nodes");
    }
  }

  private static DMatrixRMaj density(Sparse matrix, int[] members, int[] place, double total) {
    DMatrixRMaj density = new DMatrixRMaj(members.length, members.length);
    for (int i = 0; i < members.length; i++) {
      for (int entry = matrix.starts[members[i]]; entry < matrix.starts[members[i] + 1]; entry++) {
        if (matrix.values[entry] > 0 && matrix.columns[entry] != members[i]) {
          density.add(i, i, matrix.values[entry] / total);
          density.set(i, place[matrix.columns[entry]] - 1, -matrix.values[entry] / total);
        }
      }
    }
    return density;
  }
}
