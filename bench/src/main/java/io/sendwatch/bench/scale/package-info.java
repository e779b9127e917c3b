/**
 * Each stage of Sendwatch on a large provider's day, beside its baseline. The product is driven as
 * its users drive it: by commands, Bolt and HTTP.
 */
@NullMarked
package io.sendwatch.bench.scale;

import org.jspecify.annotations.NullMarked;
