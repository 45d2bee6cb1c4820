/** The auto-configurations, whose names are public so that an application can exclude them or order its own. */
@NullMarked
package org.pjo.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
