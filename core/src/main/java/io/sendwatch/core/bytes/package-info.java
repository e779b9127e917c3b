/** Numbers and text in compact forms: for storing, and for holding millions of them. */
@NullMarked
package io.sendwatch.core.bytes;

import org.jspecify.annotations.NullMarked;
