/** Measures models on a site's own days, strictly forward in time. */
@NullMarked
package io.sendwatch.ranking.evaluation;

import org.jspecify.annotations.NullMarked;
