/** A Spring Boot web application. Only its dependency and the setting {@code pjo.heap} tell that it runs on PJO. */
@NullMarked
package org.pjo.samples.tasks;

import org.jspecify.annotations.NullMarked;
