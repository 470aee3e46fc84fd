package org.spillover.report;

import org.spillover.report.Scene.Box;

/** Places in the plane, y downwards. */
final class Points {
  final double[] x;
  final double[] y;

  Points(int count) {
    x = new double[count];
    y = new double[count];
  }

  int count() {
    return x.length;
  }

  void set(int index, double newX, double newY) {
    x[index] = newX;
    y[index] = newY;
  }

  double distance(int one, int other) {
    double dx = x[one] - x[other];
    double dy = y[one] - y[other];
    return Math.sqrt(dx * dx + dy * dy);
  }

  Box bounds() {
    double left = x[0];
    double right = x[0];
    double top = y[0];
    double bottom = y[0];
    for (int i = 1; i < x.length; i++) {
      left = Math.min(left, x[i]);
      right = Math.max(right, x[i]);
      top = Math.min(top, y[i]);
      bottom = Math.max(bottom, y[i]);
    }
    return new Box(left, top, right - left, bottom - top);
  }

  /** Clockwise. */
  void rotate(double radians) {
    double sin = StrictMath.sin(radians);
    double cos = StrictMath.cos(radians);
    for (int i = 0; i < x.length; i++) {
      set(i, x[i] * cos - y[i] * sin, x[i] * sin + y[i] * cos);
    }
  }

  /** Turns the points so that they spread most from left to right. */
  void layFlat() {
    double meanX = 0;
    double meanY = 0;
    for (int i = 0; i < x.length; i++) {
      meanX += x[i] / x.length;
      meanY += y[i] / x.length;
    }
    double across = 0;
    double along = 0;
    for (int i = 0; i < x.length; i++) {
      across += 2 * (x[i] - meanX) * (y[i] - meanY);
      along += (x[i] - meanX) * (x[i] - meanX) - (y[i] - meanY) * (y[i] - meanY);
    }
    rotate(-StrictMath.atan2(across, along) / 2);
  }

  void mirror(DrawingSettings.Mirror mirror) {
    for (int i = 0; i < x.length; i++) {
      switch (mirror) {
        case X -> set(i, -x[i], y[i]);
        case Y -> set(i, x[i], -y[i]);
        case RISING -> set(i, -y[i], -x[i]);
        case FALLING -> set(i, y[i], x[i]);
        case NONE -> {}
      }
    }
  }

  /** Stretches the points to fill a box; those in a line go to its middle. */
  void fill(Box box) {
    Box now = bounds();
    double tiny = 1e-9 * Math.max(now.width(), now.height());
    for (int i = 0; i < x.length; i++) {
      double across = now.width() > tiny ? (x[i] - now.left()) / now.width() : 0.5;
      double down = now.height() > tiny ? (y[i] - now.top()) / now.height() : 0.5;
      set(i, box.left() + across * box.width(), box.top() + down * box.height());
    }
  }

  /** Pushes apart, within a box, points that are nearer than their radii allow. */
  void separate(double[] radii, Box box) {
    boolean moved = true;
    for (int round = 0; moved && round < 20; round++) {
      moved = false;
      for (int one = 0; one < x.length; one++) {
        moved |= separateFrom(one, radii);
      }
      for (int i = 0; i < x.length; i++) {
        set(
            i,
            Math.max(box.left(), Math.min(box.right(), x[i])),
            Math.max(box.top(), Math.min(box.bottom(), y[i])));
      }
    }
  }

  private boolean separateFrom(int one, double[] radii) {
    boolean moved = false;
    for (int other = 0; other < one; other++) {
      double apart = distance(one, other);
      double push = (radii[one] + radii[other] - apart) / 2;
      if (push > 0.25) {
        double dx = apart > 0 ? push * (x[one] - x[other]) / apart : push;
        double dy = apart > 0 ? push * (y[one] - y[other]) / apart : 0;
        set(one, x[one] + dx, y[one] + dy);
        set(other, x[other] - dx, y[other] - dy);
        moved = true;
      }
    }
    return moved;
  }
}
