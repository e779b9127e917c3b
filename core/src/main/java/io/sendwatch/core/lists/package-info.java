/** White, black and grey lists from one mailbox, after Boykin and Roychowdhury (2005). */
@NullMarked
package io.sendwatch.core.lists;

import org.jspecify.annotations.NullMarked;
