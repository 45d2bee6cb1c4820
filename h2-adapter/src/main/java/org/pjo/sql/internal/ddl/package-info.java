/** DDL. H2 runs a statement on its dictionary, and the store's catalog follows in one atomic change. */
@NullMarked
package org.pjo.sql.internal.ddl;

import org.jspecify.annotations.NullMarked;
