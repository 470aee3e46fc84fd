package org.spillover.ml.dissemination;

import java.nio.FloatBuffer;

/** The transitions of all the agents of one round, which are replayed together. */
final class Round {
  final View view;
  final int[] actions;

  /** Each agent's discounted rewards over the next n rounds. */
  final float[] earned;

  /** The discount of what follows for each agent; 0 if it has made its last decision by then. */
  final float[] discounts;

  /** What the agents with a discount see n rounds later, in the same order. */
  final View later;

  Round(View view, int[] actions, float[] earned, float[] discounts, View later) {
    this.view = view;
    this.actions = actions;
    this.earned = earned;
    this.discounts = discounts;
    this.later = later;
  }

  float[] pack() {
    FloatBuffer out =
        FloatBuffer.allocate(view.packedSize() + 3 * view.agents + later.packedSize());
    view.pack(out);
    View.putInts(actions, out);
    later.pack(out.put(earned).put(discounts));
    return out.array();
  }

  static Round unpack(FloatBuffer in, Features features) {
    View view = View.unpack(in, features);
    int[] actions = View.getInts(in, view.agents);
    float[] earned = new float[view.agents];
    float[] discounts = new float[view.agents];
    in.get(earned).get(discounts);
    return new Round(view, actions, earned, discounts, View.unpack(in, features));
  }
}
