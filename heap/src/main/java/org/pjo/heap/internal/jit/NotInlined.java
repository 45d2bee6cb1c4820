package org.pjo.heap.internal.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has HotSpot compile a method once, on its own, and not again into each caller. It changes no behaviour.
 *
 * <p>The optimising compiler inlines whatever has been called a hundred times, so an insertion would take in the split of a page and
 * both logs. One such compilation lasts a third of a second, during which all other code stays slow, and one branch that was never
 * taken throws it away. This marks the seldom paths, and the steps that are large or have many callers. A call costs a few
 * nanoseconds, so it does not belong on an accessor, or where escape analysis should see the arguments.
 *
 * <p>The JDK's own annotation counts only in the JDK. The build therefore pads each marked method past the size that is inlined;
 * see the module {@code padder}.
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface NotInlined {}
