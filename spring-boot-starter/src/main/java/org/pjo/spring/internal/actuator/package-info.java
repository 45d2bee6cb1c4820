/** Health and metrics. Each class needs an optional library. */
@NullMarked
package org.pjo.spring.internal.actuator;

import org.jspecify.annotations.NullMarked;
