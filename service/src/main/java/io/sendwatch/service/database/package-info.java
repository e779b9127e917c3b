/** The data directory, and getting a driver for the Neo4j in it, whichever process runs that. */
@NullMarked
package io.sendwatch.service.database;

import org.jspecify.annotations.NullMarked;
