package org.spillover.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.spillover.sampling.SetBlock;

/**
 * A block of sets on its way to the driver. Serializers copy bytes in bulk but ints one by one; and
 * lone roots come nearly in order, so most take one byte, as the step from the last.
 */
final class PackedBlock implements Serializable {
  private static final long serialVersionUID = 1;

  private static final byte WHOLE_ROOT = -1;

  private final int memberCount;
  private final int singleCount;
  private final byte[] members;
  private final byte[] singles;

  PackedBlock(SetBlock block) {
    memberCount = block.members().length;
    singleCount = block.singles().length;
    members = new byte[4 * memberCount];
    ByteBuffer.wrap(members).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(block.members());
    ByteBuffer steps = ByteBuffer.allocate(5 * singleCount);
    int last = 0;
    for (int root : block.singles()) {
      if (root >= last && root - last <= Byte.MAX_VALUE) {
        steps.put((byte) (root - last));
      } else {
        steps.put(WHOLE_ROOT).putInt(root);
      }
      last = root;
    }
    singles = Arrays.copyOf(steps.array(), steps.position());
  }

  SetBlock unpack() {
    int[] allMembers = new int[memberCount];
    ByteBuffer.wrap(members).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(allMembers);
    int[] roots = new int[singleCount];
    ByteBuffer steps = ByteBuffer.wrap(singles);
    for (int i = 0, last = 0; i < singleCount; i++) {
      byte step = steps.get();
      last = step == WHOLE_ROOT ? steps.getInt() : last + step;
      roots[i] = last;
    }
    return new SetBlock(allMembers, roots);
  }
}
