/** Scores a day's senders and says why. {@link io.sendwatch.ranking.Ranker} is the way in. */
@NullMarked
package io.sendwatch.ranking;

import org.jspecify.annotations.NullMarked;
