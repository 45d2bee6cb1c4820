/** JDBC connections on a store. They wrap H2's, and drive the store's transactions. */
@NullMarked
package org.pjo.sql.internal.connection;

import org.jspecify.annotations.NullMarked;
