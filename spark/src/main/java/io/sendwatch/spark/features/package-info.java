/** Fills core's view of each sender by joins. The steps are SQL files beside these classes. */
@NullMarked
package io.sendwatch.spark.features;

import org.jspecify.annotations.NullMarked;
