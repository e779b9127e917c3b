/**
 * A seeded mail provider with attacks on it. Its addresses and IPs are all in reserved ranges, and
 * so nobody's.
 */
@NullMarked
package io.sendwatch.simulator;

import org.jspecify.annotations.NullMarked;
