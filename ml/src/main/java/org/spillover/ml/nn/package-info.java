/** What every learned model shares: graph layers on DL4J, training, Q-learning and model files. */
@NullMarked
package org.spillover.ml.nn;

import org.jspecify.annotations.NullMarked;
