/** Rows as text that leaves Sendwatch, for the command line and the API alike. */
@NullMarked
package io.sendwatch.service.export;

import org.jspecify.annotations.NullMarked;
