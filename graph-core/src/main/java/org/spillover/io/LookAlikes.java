package org.spillover.io;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.spillover.Progress;
import org.spillover.Text;

/**
 * Names are exact text, so two spellings of one name are two things; the user should hear of it.
 */
final class LookAlikes {
  private LookAlikes() {}

  /** Notes the first two names that differ only in case, spacing or Unicode form. */
  static void note(String what, Collection<String> names, Progress progress) {
    Map<String, String> spellings = new HashMap<>();
    for (String name : names) {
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
