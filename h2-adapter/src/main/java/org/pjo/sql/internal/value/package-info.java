/** H2's values, types and errors, and what stands for them in the store. */
@NullMarked
package org.pjo.sql.internal.value;

import org.jspecify.annotations.NullMarked;
