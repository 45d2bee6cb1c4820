package org.pjo.internal.unit;

import jakarta.persistence.PersistenceException;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The forms that the URL of a directory, a jar or a folder inside a jar takes. */
final class Archives {
    private Archives() {}

    /** Returns the directory or file that a URL names, or null if it is not in the file system. */
    static @Nullable Path path(URL url) {
        if (!url.getProtocol().equals("file")) {
            return null;
        }
        try {
            return Path.of(url.toURI());
        } catch (URISyntaxException | IllegalArgumentException e) {
            // File.toURL and hand-made URLs leave spaces unescaped.
            return new File(url.getPath()).toPath();
        }
    }

    /** Returns an entry of a directory or jar, or null if it has none of that name. */
    static @Nullable URL entry(URL archive, String name) {
        try {
            Path path = path(archive);
            if (path != null && Files.isDirectory(path)) {
                Path file = path.resolve(name);
                return Files.isRegularFile(file) ? file.toUri().toURL() : null;
            }
            String text = archive.toString();
            String base = text.endsWith("/") ? text : text.startsWith("jar:") ? text + "/" : "jar:" + text + "!/";
            URL entry = url(archive, base + new URI(null, null, name, null).getRawPath());
            URLConnection connection = entry.openConnection();
            connection.setUseCaches(false);
            connection.getInputStream().close();
            return entry;
        } catch (IOException | URISyntaxException e) {
            return null;
        }
    }

    /** Makes a URL that keeps the handler of its context, which a launcher of nested jars may have supplied. */
    @SuppressWarnings("deprecation")
    static URL url(URL context, String text) {
        try {
            return new URL(context, text);
        } catch (MalformedURLException e) {
            throw new PersistenceException("Cannot make a location of " + text + ": " + e.getMessage(), e);
        }
    }

    /** Returns text that is the same for two spellings of one file's URL. */
    static String identity(URL url) {
        String text = url.toString().replaceFirst("file:/+", "file:/").replace("/./", "/");
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
