/**
 * Who should relay a message: each node decides from what it sees nearby, for full coverage with
 * few broadcasts. After Melissa (Galliera et al., arXiv 2308.16198).
 */
@NullMarked
package org.spillover.ml.dissemination;

import org.jspecify.annotations.NullMarked;
