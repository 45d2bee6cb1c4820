package org.pjo.jdbc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** The scripts beside the tests. A statement ends with its line's semicolon, and must fail if it starts with "!". */
final class Steps {
    private Steps() {}

    static List<String> of(String script) throws IOException {
        try (InputStream in = Steps.class.getResourceAsStream(script + ".sql")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^--.*$", "");
            return Stream.of(text.split(";\\R"))
                    .map(String::strip)
                    .filter(step -> !step.isEmpty())
                    .toList();
        }
    }
}
