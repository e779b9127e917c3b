/**
 * A seeded mail provider with attacks on it. Its addresses and IPs are all in ranges reserved for
 * examples and tests.
 */
@NullMarked
package io.sendwatch.simulator;

import org.jspecify.annotations.NullMarked;
