/** Files: one reader or writer a format, over one storage interface and one text scanner. */
@NullMarked
package org.spillover.io;

import org.jspecify.annotations.NullMarked;
