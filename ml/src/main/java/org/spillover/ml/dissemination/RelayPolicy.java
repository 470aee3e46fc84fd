package org.spillover.ml.dissemination;

import java.util.List;
import org.spillover.Internal;

/**
 * Decides who broadcasts. Several threads may ask at once, each about its own episodes, and an
 * episode's answers must not depend on the others in its batch.
 */
@Internal
public interface RelayPolicy {
  /**
   * Sets one action for every agent, true to broadcast: the first episode's agents in their order,
   * then the second's, and so on. The array may be longer, and holds earlier answers.
   */
  void decide(List<Episode> episodes, boolean[] actions);
}
