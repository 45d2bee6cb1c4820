package org.pjo.internal.query.function;

import static org.pjo.internal.query.function.Casts.text;

import jakarta.persistence.PersistenceException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** One use of {@code regexp_like(text, pattern, flags)}, which looks for a Java pattern anywhere in the text. */
final class RegularExpressions {
    private record Compiled(String source, String flags, Pattern pattern) {}

    /** Immutable, so a race on it is harmless. */
    private @Nullable Compiled recent;

    Boolean matches(Object[] arguments) {
        String source = text(arguments[1]);
        String flags = arguments.length > 2 ? text(arguments[2]) : "";
        Compiled compiled = recent;
        if (compiled == null
                || !compiled.source().equals(source)
                || !compiled.flags().equals(flags)) {
            compiled = new Compiled(source, flags, compile(source, flags));
            recent = compiled;
        }
        try {
            return compiled.pattern().matcher(text(arguments[0])).find();
        } catch (StackOverflowError e) {
            // The matcher recurses for each repetition of a group, and holds no state of ours.
            throw new PersistenceException(
                    "'" + source + "' repeats a group too often for this text. Write (a|b)* as [ab]*, or as (a|b)*+.",
                    e);
        }
    }

    private static Pattern compile(String source, String letters) {
        int flags = Pattern.UNICODE_CASE;
        for (int i = 0; i < letters.length(); i++) {
            flags = switch (letters.charAt(i)) {
                case 'i' -> flags | Pattern.CASE_INSENSITIVE;
                case 'c' -> flags & ~Pattern.CASE_INSENSITIVE;
                case 'n' -> flags | Pattern.DOTALL;
                case 'm' -> flags | Pattern.MULTILINE;
                default ->
                    throw new PersistenceException(
                            "The flags of regexp_like() are i, c, n and m, not '" + letters + "'.");
            };
        }
        try {
            return Pattern.compile(source, flags);
        } catch (PatternSyntaxException e) {
            throw new PersistenceException(
                    "'" + source + "' is not a regular expression: " + e.getDescription() + ".", e);
        }
    }
}
