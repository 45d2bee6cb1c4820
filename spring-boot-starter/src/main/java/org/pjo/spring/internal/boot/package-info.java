/** What Spring Boot's own support for Hibernate would have done. */
@NullMarked
package org.pjo.spring.internal.boot;

import org.jspecify.annotations.NullMarked;
