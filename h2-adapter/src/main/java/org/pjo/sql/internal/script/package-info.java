/** Reads SQL text as people save it, and runs scripts. */
@NullMarked
package org.pjo.sql.internal.script;

import org.jspecify.annotations.NullMarked;
