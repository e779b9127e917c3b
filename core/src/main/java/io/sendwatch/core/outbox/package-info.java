/** One account's messages of one day, as they are merged, counted and packed into one property. */
@NullMarked
package io.sendwatch.core.outbox;

import org.jspecify.annotations.NullMarked;
