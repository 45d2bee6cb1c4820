package org.pjo.sql.internal.script;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a script. It never replaces a byte, and unlike {@code InputStreamReader} it gives all the text before a bad
 * one, so that the error has a line.
 */
public final class ScriptText extends Reader {
    private static final List<Charset> UNICODE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private final InputStream source;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
    private final CharsetDecoder decoder;
    private boolean ended;

    /** The text is not in the encoding that it was taken to have. */
    static final class EncodingException extends IOException {
        private static final long serialVersionUID = 1L;

        EncodingException(String message) {
            super(message);
        }
    }

    /** Reads in the encoding that a byte-order mark shows, else in the given one, else in UTF-16 or UTF-8. */
    public ScriptText(InputStream source, @Nullable Charset declared) throws IOException {
        this.source = source;
        fill();
        decoder = detect(declared).newDecoder();
    }

    private Charset detect(@Nullable Charset declared) {
        for (Charset charset : UNICODE) {
            ByteBuffer mark = ByteBuffer.wrap("\uFEFF".getBytes(charset));
            if (bytes.limit() >= mark.limit() && bytes.slice(0, mark.limit()).equals(mark)) {
                bytes.position(mark.limit());
                return charset;
            }
        }
        if (declared != null) {
            return declared;
        }
        // A script starts with a character of ASCII, which is half a zero in UTF-16.
        if (bytes.limit() >= 2 && (bytes.get(0) == 0) != (bytes.get(1) == 0)) {
            return bytes.get(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private void fill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = source.readNBytes(bytes.array(), bytes.position(), wanted);
        ended = count < wanted;
        bytes.position(bytes.position() + count).flip();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        CharBuffer text = CharBuffer.wrap(target, offset, length);
        while (true) {
            CoderResult result = decoder.decode(bytes, text, ended);
            int count = text.position() - offset;
            if (count > 0 || result.isOverflow()) {
                return count;
            } else if (result.isError()) {
                throw new EncodingException(String.format(
                        "The byte 0x%02X is not %s. Save the script as UTF-8, or name its encoding.",
                        bytes.get(bytes.position()), decoder.charset()));
            } else if (ended) {
                return -1;
            }
            fill();
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
