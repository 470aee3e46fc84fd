package org.spillover.sampling;

import java.io.Serializable;
import org.spillover.Internal;

/** RR sets packed at 4 bytes a member. */
@Internal
public final class SetBlock implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] members;
  private final int[] singles;

  public SetBlock(int[] members, int[] singles) {
    this.members = members;
    this.singles = singles;
  }

  /** The sets of two or more, each with its root first and its last member complemented. */
  public int[] members() {
    return members;
  }

  /** The roots that are alone in their sets. */
  public int[] singles() {
    return singles;
  }

  public long bytes() {
    return 4L * members.length + 4L * singles.length;
  }
}
