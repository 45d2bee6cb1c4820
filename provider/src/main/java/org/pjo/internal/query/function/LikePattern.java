package org.pjo.internal.query.function;

import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A compiled pattern of {@code LIKE}. Matching takes at most pattern length times text length steps. */
public final class LikePattern {
    /** The escape of a pattern that has none. */
    public static final int NO_ESCAPE = -1;

    private static final int ANY_RUN = -1;
    private static final int ANY_ONE = -2;
    private static final int[] NOTHING = {};
    private static final int[] ANYTHING = {ANY_RUN};

    private final String prefix;
    /** What follows the prefix: code points and wildcards. */
    private final int[] rest;

    private final boolean ignoreCase;

    /** The text between the two wildcards of a pattern such as {@code %text%}, which a plain search finds. */
    private final @Nullable String infix;

    private LikePattern(String prefix, int[] rest, boolean ignoreCase) {
        this.prefix = prefix;
        this.rest = rest;
        this.ignoreCase = ignoreCase;
        int last = rest.length - 1;
        boolean searches = !ignoreCase && last > 1 && rest[0] == ANY_RUN && rest[last] == ANY_RUN;
        for (int i = 1; searches && i < last; i++) {
            searches = rest[i] >= 0 && rest[i] < Character.MIN_SURROGATE;
        }
        this.infix = searches ? new String(rest, 1, last - 1) : null;
    }

    /** Compiles a pattern. The escape makes the next character literal; at the very end it stands for itself. */
    public static LikePattern compile(String pattern, int escape, boolean ignoreCase) {
        int length = pattern.length();
        int plain = 0;
        while (!ignoreCase && plain < length && !isSpecial(pattern.charAt(plain), escape)) {
            plain++;
        }
        if (plain == length) {
            return new LikePattern(pattern, NOTHING, false);
        } else if (plain == length - 1 && pattern.charAt(plain) == '%' && escape != '%') {
            return new LikePattern(pattern.substring(0, plain), ANYTHING, false);
        }
        int[] parts = new int[length];
        int count = 0;
        int at = 0;
        while (at < length) {
            int c = pattern.codePointAt(at);
            at += Character.charCount(c);
            if (c == escape && at < length) {
                c = pattern.codePointAt(at);
                at += Character.charCount(c);
            } else if (c == '%') {
                c = ANY_RUN;
            } else if (c == '_') {
                c = ANY_ONE;
            }
            if (c != ANY_RUN || count == 0 || parts[count - 1] != ANY_RUN) {
                parts[count++] = ignoreCase && c >= 0 ? fold(c) : c;
            }
        }
        int literal = 0;
        while (!ignoreCase && literal < count && parts[literal] >= 0) {
            literal++;
        }
        return new LikePattern(new String(parts, 0, literal), Arrays.copyOfRange(parts, literal, count), ignoreCase);
    }

    /** Returns the escape that the value of an {@code ESCAPE} clause stands for; an empty string is none. */
    public static int escape(Object value) {
        String text = Casts.text(value);
        if (text.length() > 1) {
            throw new PersistenceException("The escape of LIKE must be one character, but it is '" + text + "'.");
        }
        return text.isEmpty() ? NO_ESCAPE : text.charAt(0);
    }

    private static boolean isSpecial(char c, int escape) {
        return c == '%' || c == '_' || c == escape;
    }

    private static int fold(int c) {
        return Character.toLowerCase(Character.toUpperCase(c));
    }

    /** Returns what every match starts with, exactly: empty for a pattern that ignores case. */
    public String prefix() {
        return prefix;
    }

    /** Returns the longest text after the prefix that every match contains; folded, for a pattern that ignores case. */
    public String longestRun() {
        int best = 0;
        int longest = 0;
        for (int end = 0, start = 0; end < rest.length; end++) {
            if (rest[end] < 0) {
                start = end + 1;
            } else if (end - start >= longest) {
                best = start;
                longest = end + 1 - start;
            }
        }
        return new String(rest, best, longest);
    }

    /** Tells whether everything that starts with the prefix matches. */
    public boolean isPrefixOnly() {
        return rest.length == 1 && rest[0] == ANY_RUN;
    }

    /** Tells whether only the prefix itself matches. */
    public boolean isExact() {
        return rest.length == 0;
    }

    public boolean matches(String text) {
        if (!text.startsWith(prefix)) {
            return false;
        } else if (infix != null) {
            return text.indexOf(infix, prefix.length()) >= 0;
        }
        int at = prefix.length();
        int part = 0;
        // Only the latest % is ever retried: whatever an earlier one could absorb, this one can too.
        int retryPart = -1;
        int retryAt = 0;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (part < rest.length && rest[part] == ANY_RUN) {
                if (++part == rest.length) {
                    return true;
                }
                retryPart = part;
                retryAt = at;
            } else if (part < rest.length && (rest[part] == ANY_ONE || rest[part] == (ignoreCase ? fold(c) : c))) {
                part++;
                at += Character.charCount(c);
            } else if (retryPart >= 0) {
                retryAt += Character.charCount(text.codePointAt(retryAt));
                at = retryAt;
                part = retryPart;
            } else {
                return false;
            }
        }
        return part == rest.length || (part == rest.length - 1 && rest[part] == ANY_RUN);
    }
}
