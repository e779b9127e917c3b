/**
 * All of the service's Cypher, a class for each thing in the graph. Values always travel as
 * parameters.
 */
@NullMarked
package io.sendwatch.service.store;

import org.jspecify.annotations.NullMarked;
