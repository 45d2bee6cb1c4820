/** JDBC access to a heap, through URLs that start with {@code jdbc:pjo:}. */
@NullMarked
package org.pjo.jdbc;

import org.jspecify.annotations.NullMarked;
