package org.pjo.sql.internal.jpa;

import jakarta.persistence.PersistenceException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.Unit;
import org.pjo.sql.internal.script.Script;

/** Reads and writes the scripts that a unit's settings give: as streams, files, URLs or resources. */
final class ScriptSettings {
    private static final String CHARSET = "hibernate.hbm2ddl.charset_name";

    private ScriptSettings() {}

    static Script source(Unit unit, String setting, Object source) throws IOException {
        if (source instanceof Reader reader) {
            return Script.of("The script in " + setting, reader);
        }
        Charset charset = charset(unit);
        if (source instanceof InputStream in) {
            return Script.of("The script in " + setting, in, charset);
        }
        String text = source.toString().strip();
        URL url = source instanceof URL given
                ? given
                : text.startsWith("jar:") ? URI.create(text).toURL() : null;
        if (url == null && source instanceof String) {
            url = unit.classLoader().getResource(text.replaceFirst("^(?:classpath:)?/?", ""));
        }
        if (url != null) {
            try (InputStream in = url.openStream()) {
                return Script.of(text, in, charset);
            }
        }
        Path file = file(source);
        if (!Files.exists(file)) {
            throw new PersistenceException(setting + " is '" + text + "', which is neither a resource on the class path"
                    + " nor a file (" + file.toAbsolutePath() + "). Correct the name.");
        }
        return Script.of(file, charset);
    }

    private static @Nullable Charset charset(Unit unit) {
        String name = unit.settings().text(CHARSET);
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(CHARSET + " is '" + name + "'. Set it to an encoding, such as UTF-8.", e);
        }
    }

    private static Path file(Object location) {
        if (location instanceof Path path) {
            return path;
        } else if (location instanceof File file) {
            return file.toPath();
        }
        String text = location.toString().strip();
        try {
            if (text.startsWith("file:/")) {
                return Path.of(URI.create(text.replace(" ", "%20")));
            }
            return Path.of(text.startsWith("file:") ? text.substring("file:".length()) : text);
        } catch (InvalidPathException e) {
            throw new PersistenceException("'" + text + "' is not the path of a script: " + e.getReason() + ".", e);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException("'" + text + "' is not a file's URL: " + e.getMessage() + ".", e);
        }
    }

    /** Writes one statement on each line. A writer stays open; a file is replaced, unless the statements are added. */
    static void write(List<String> statements, Object target, boolean add) throws IOException {
        StringBuilder text = new StringBuilder();
        statements.forEach(statement -> text.append(statement).append(";\n"));
        if (target instanceof Writer writer) {
            writer.append(text).flush();
            return;
        }
        Path file = file(target).toAbsolutePath();
        if (file.getParent() != null) {
            Files.createDirectories(file.getParent());
        }
        Files.writeString(file, add ? Files.readString(file) + text : text);
    }
}
