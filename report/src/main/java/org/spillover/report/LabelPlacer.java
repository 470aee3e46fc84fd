package org.spillover.report;

import java.util.ArrayList;
import java.util.List;
import org.spillover.report.Scene.Box;
import org.spillover.report.Scene.Label;
import org.spillover.report.Scene.Pen;

/**
 * Puts labels beside marks, each where it meets no mark, no other label and no edge of the frame.
 */
final class LabelPlacer {
  private static final int TURNS = 16;
  private static final int MOST_HEADS = 1000;
  private static final double LEADER = 14;
  private static final Pen LEADER_PEN = new Pen(Palette.NONE, Palette.INK, 0.6, 0);
  private static final Pen BACKING = Pen.filled(Palette.faded(Palette.WHITE, 0.7));

  private final Scene scene;
  private final Box frame;
  private final List<Box> heads;
  private final int size;
  private final List<Box> taken = new ArrayList<>();

  LabelPlacer(Scene scene, Box frame, List<Box> heads, int size) {
    this.heads = heads;
    this.scene = scene;
    this.frame = frame;
    this.size = size;
  }

  void avoid(Box box) {
    taken.add(box);
  }

  /**
   * Tries beside the mark and clear of arrowheads, then over them, and then at the end of a short
   * line. False if there is no room.
   */
  boolean place(String text, Box mark, double preferred, boolean bold) {
    return (heads.size() <= MOST_HEADS && place(text, mark, preferred, bold, 0, heads))
        || place(text, mark, preferred, bold, 0, List.of())
        || place(text, mark, preferred, bold, LEADER, List.of())
        || (bold && place(text, mark, preferred, true, 2 * LEADER, List.of()));
  }

  /** Goes round the mark, both ways from the preferred angle. */
  private boolean place(
      String text, Box mark, double preferred, boolean bold, double gap, List<Box> spared) {
    double width = Scene.widthOf(text, size, bold);
    double height = 1.15 * size;
    for (int turn = 0; turn < TURNS; turn++) {
      int steps = (turn + 1) / 2 * (turn % 2 == 0 ? 1 : -1);
      double angle = preferred + 2 * Math.PI * steps / TURNS;
      double cos = StrictMath.cos(angle);
      double sin = StrictMath.sin(angle);
      // Out along the angle until the two boxes part.
      double away =
          gap
              + Math.min(
                  ((mark.width() + width) / 2 + 2.5) / Math.abs(cos),
                  ((mark.height() + height) / 2 + 1.5) / Math.abs(sin));
      Box box =
          new Box(
              mark.left() + (mark.width() - width) / 2 + away * cos,
              mark.top() + (mark.height() - height) / 2 + away * sin,
              width,
              height);
      if (frame.holds(box) && isFree(box.grown(1), taken) && isFree(box, spared)) {
        if (gap > 0) {
          double x = mark.left() + mark.width() / 2;
          double y = mark.top() + mark.height() / 2;
          double start = mark.width() / 2;
          double end = away - Math.min(width / 2 / Math.abs(cos), height / 2 / Math.abs(sin));
          scene.shape(
              "ML", LEADER_PEN, x + start * cos, y + start * sin, x + end * cos, y + end * sin);
        }
        taken.add(box);
        double align = box.left() > mark.right() ? 0 : box.right() < mark.left() ? 1 : 0.5;
        scene.rectangle(box, BACKING);
        scene.items.add(new Label(text, box, align, size, bold, Palette.INK));
        return true;
      }
    }
    return false;
  }

  private static boolean isFree(Box box, List<Box> others) {
    for (Box other : others) {
      if (box.meets(other)) {
        return false;
      }
    }
    return true;
  }
}
