/** The provider's SQL: connections in an entity manager's transaction, functions and schema scripts. */
@NullMarked
package org.pjo.sql.internal.jpa;

import org.jspecify.annotations.NullMarked;
