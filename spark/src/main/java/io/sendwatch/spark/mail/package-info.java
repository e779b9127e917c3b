/** Reads files on a cluster into one table of attributed messages. */
@NullMarked
package io.sendwatch.spark.mail;

import org.jspecify.annotations.NullMarked;
