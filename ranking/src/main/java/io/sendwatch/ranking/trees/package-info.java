/** Sendwatch's own ranker: XGBoost trees from the simulator, corrected by trees from the site. */
@NullMarked
package io.sendwatch.ranking.trees;

import org.jspecify.annotations.NullMarked;
