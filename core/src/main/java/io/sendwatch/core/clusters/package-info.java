/** Senders and recipients compared by their contact lists, after Gomes et al. (2005). */
@NullMarked
package io.sendwatch.core.clusters;

import org.jspecify.annotations.NullMarked;
