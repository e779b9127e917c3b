/**
 * The papers' detectors that rank, as their authors describe them, on classifiers from Weka and
 * LIBSVM.
 */
@NullMarked
package io.sendwatch.ranking.papers;

import org.jspecify.annotations.NullMarked;
