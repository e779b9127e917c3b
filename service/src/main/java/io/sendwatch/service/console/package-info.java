/** Cypher that users write: running it within limits, and the queries on offer. */
@NullMarked
package io.sendwatch.service.console;

import org.jspecify.annotations.NullMarked;
