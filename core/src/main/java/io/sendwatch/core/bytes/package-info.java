/** What the stored byte formats are made of. */
@NullMarked
package io.sendwatch.core.bytes;

import org.jspecify.annotations.NullMarked;
