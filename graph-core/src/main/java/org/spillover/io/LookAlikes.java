package org.spillover.io;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spillover.Progress;
import org.spillover.Text;
import org.spillover.network.Layer;
import org.spillover.network.NodeNames;
import org.spillover.network.Vertices;

/**
 * Names are exact text, so two spellings of one name are two things; the user should hear of it.
 */
final class LookAlikes {
  /** More names than this are machines' ids, whose case matters. */
  private static final int MOST_NAMES = 100_000;

  private LookAlikes() {}

  static void note(Vertices vertices, Progress progress) {
    List<String> layers = new ArrayList<>();
    for (Layer layer : vertices.layers()) {
      layers.add(layer.name());
    }
    note("layers", layers, progress);
    if (vertices.texts().length <= MOST_NAMES) {
      note("nodes", Arrays.asList(vertices.texts()), progress);
    }
  }

  /** Notes the first two names that differ only in case, spacing or Unicode form. */
  private static void note(String what, Collection<String> names, Progress progress) {
    Map<String, String> spellings = new HashMap<>();
    for (String name : names) {
      if (NodeNames.number(name) >= 0) {
        continue;
      }
      String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
      String earlier = spellings.putIfAbsent(plain.toLowerCase(Locale.ROOT), name);
      if (earlier != null) {
        progress.note(
            Text.quote(earlier)
                + " and "
                + Text.quote(name)
                + " are read as two "
                + what
                + ", though they differ only in case, spacing or Unicode form");
        return;
      }
    }
  }
}
