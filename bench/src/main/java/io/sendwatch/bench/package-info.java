/** Reruns the papers' experiments on public corpora. Not shipped. */
@NullMarked
package io.sendwatch.bench;

import org.jspecify.annotations.NullMarked;
