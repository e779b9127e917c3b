/** The {@code sendwatch.*} procedures. Each validates, delegates to core and maps to records. */
@NullMarked
package io.sendwatch.procedures;

import org.jspecify.annotations.NullMarked;
