/** Runs Bean Validation, when it is present, at life-cycle events. */
@NullMarked
package org.pjo.internal.validation;

import org.jspecify.annotations.NullMarked;
