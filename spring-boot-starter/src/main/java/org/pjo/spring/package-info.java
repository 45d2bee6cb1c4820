/** PJO for Spring, with or without Spring Boot. */
@NullMarked
package org.pjo.spring;

import org.jspecify.annotations.NullMarked;
