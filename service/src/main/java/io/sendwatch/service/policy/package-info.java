/** Acts on the scores: what each account's mail deserves, and telling mail servers so. */
@NullMarked
package io.sendwatch.service.policy;

import org.jspecify.annotations.NullMarked;
