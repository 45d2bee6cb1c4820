/** The Jakarta Persistence provider. All else that an application uses is the standard API. */
@NullMarked
package org.pjo;

import org.jspecify.annotations.NullMarked;
