/**
 * The mail of a window in primitive arrays, and algorithms over it. Accounts are numbered from 0.
 */
@NullMarked
package io.sendwatch.core.graph;

import org.jspecify.annotations.NullMarked;
