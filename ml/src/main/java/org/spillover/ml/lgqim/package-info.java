/** LGQIM: a GNN scores vertices, and a Q-network picks seeds without sampling. */
@NullMarked
package org.spillover.ml.lgqim;

import org.jspecify.annotations.NullMarked;
