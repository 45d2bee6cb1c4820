/** Spring's transaction attributes and exception types. */
@NullMarked
package org.pjo.spring.internal.transaction;

import org.jspecify.annotations.NullMarked;
