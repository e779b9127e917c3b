/** The job for spark-submit: mail to features, a ranking, and a folder for the store to load. */
@NullMarked
package io.sendwatch.spark;

import org.jspecify.annotations.NullMarked;
