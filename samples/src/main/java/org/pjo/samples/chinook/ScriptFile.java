package org.pjo.samples.chinook;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads a script as editors save one: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends. */
final class ScriptFile {
    private static final long LARGEST = 64L << 20;
    private static final String FIX = " Give the path of chinook.sql.";

    private ScriptFile() {}

    static String read(String name) throws ScriptException {
        byte[] bytes = bytes(name);
        Charset charset = charset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new ScriptException(name, "it is not " + charset + " text. Save the script as UTF-8 or UTF-16.");
        }
        if (text.indexOf(0) >= 0) {
            throw new ScriptException(name, "it is not a text file." + FIX);
        }
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        if (text.isBlank()) {
            throw new ScriptException(name, "it is empty." + FIX);
        }
        return text.replace("\r\n", "\n");
    }

    private static byte[] bytes(String name) throws ScriptException {
        try {
            // A shell leaves the tilde alone in -Dchinook=~/file.
            Path path =
                    name.startsWith("~/") ? Path.of(System.getProperty("user.home"), name.substring(2)) : Path.of(name);
            if (Files.isDirectory(path)) {
                throw new ScriptException(name, "it is a directory." + FIX);
            }
            if (Files.notExists(path)) {
                throw new ScriptException(
                        name, "there is no file " + path.toAbsolutePath().normalize() + "." + FIX);
            }
            if (Files.size(path) > LARGEST) {
                throw new ScriptException(name, "it is larger than 64 MiB, and Chinook is less than one." + FIX);
            }
            return Files.readAllBytes(path);
        } catch (AccessDeniedException e) {
            throw new ScriptException(name, "this user may not read it. Change its permissions.");
        } catch (IOException | InvalidPathException e) {
            throw new ScriptException(name, e.getMessage() + "." + FIX);
        }
    }

    /** SQL starts with an ASCII character, so UTF-16 shows itself by a mark or by a zero in the first two bytes. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length >= 2) {
            int first = bytes[0] & 0xFF;
            int second = bytes[1] & 0xFF;
            if ((first == 0xFE && second == 0xFF) || first == 0) {
                return StandardCharsets.UTF_16BE;
            }
            if ((first == 0xFF && second == 0xFE) || second == 0) {
                return StandardCharsets.UTF_16LE;
            }
        }
        return StandardCharsets.UTF_8;
    }
}
