/** What Spring Data JPA needs to know of PJO's queries. */
@NullMarked
package org.pjo.spring.internal.repository;

import org.jspecify.annotations.NullMarked;
