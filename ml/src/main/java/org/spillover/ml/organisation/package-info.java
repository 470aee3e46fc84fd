/**
 * A benchmark on a synthetic organisation, for defensive research and not for judging real people.
 */
@NullMarked
package org.spillover.ml.organisation;

import org.jspecify.annotations.NullMarked;
