package org.pjo.internal.text;

import jakarta.persistence.PersistenceException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes an XML file. Editors change the encoding without changing the declaration, so what the first bytes show
 * outranks what the declaration says.
 */
final class XmlEncoding {
    private static final Pattern DECLARED = Pattern.compile("^\\s*<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']+)");

    private XmlEncoding() {}

    static String decode(byte[] bytes, String source) {
        Charset charset = detect(bytes, source);
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer text = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
        boolean failed = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString();
        if (failed) {
            long line = decoded.chars().filter(c -> c == '\n').count() + 1;
            throw new PersistenceException(source + ", line " + line + ": the text is not valid " + charset
                    + ". Save the file as UTF-8, or name its encoding in the XML declaration.");
        }
        int start = 0;
        while (start < decoded.length() && decoded.charAt(start) == '\uFEFF') {
            start++;
        }
        return decoded.substring(start);
    }

    private static Charset detect(byte[] bytes, String source) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int head = ByteBuffer.wrap(bytes).getInt();
        if (head >>> 8 == 0xEFBBBF) {
            return StandardCharsets.UTF_8;
        }
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((head & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (head >>> 16 == 0xFFFE || bytes[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return declared(bytes, source);
    }

    private static Charset declared(byte[] bytes, String source) {
        Matcher declaration =
                DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 512), StandardCharsets.ISO_8859_1));
        if (!declaration.find()) {
            return StandardCharsets.UTF_8;
        }
        String name = declaration.group(1).strip().toUpperCase(Locale.ROOT);
        if (name.startsWith("UTF-16") || name.startsWith("UTF-32")) {
            // The declaration was just read one byte to a character, so it is left over from an earlier save.
            return StandardCharsets.UTF_8;
        }
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(
                    source + ", line 1: the encoding '" + name + "' is unknown. Save the file as UTF-8.", e);
        }
    }
}
