/** The words of the trade as value types: address, message, delivery, verdict, label. */
@NullMarked
package io.sendwatch.core;

import org.jspecify.annotations.NullMarked;
