/** A site in one file, and back. */
@NullMarked
package io.sendwatch.service.backup;

import org.jspecify.annotations.NullMarked;
