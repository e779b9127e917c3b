/** What each feature means and how it is computed. NaN stands for a missing value throughout. */
@NullMarked
package io.sendwatch.core.features;

import org.jspecify.annotations.NullMarked;
