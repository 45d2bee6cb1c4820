package org.pjo.internal.text;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads a descriptor in any encoding that it marks or declares. No schema, DTD or external entity is fetched. */
public final class XmlReader {
    private static final int MAX_DEPTH = 100;

    private final XMLStreamReader events;
    private final String source;
    private final int skippedLines;

    private XmlReader(XMLStreamReader events, String source, int skippedLines) {
        this.events = events;
        this.source = source;
        this.skippedLines = skippedLines;
    }

    /** Returns the root element of a file. A failure is a {@link PersistenceException} with the file and line. */
    public static XmlElement read(URL file) {
        try {
            URLConnection connection = file.openConnection();
            // A cached connection would keep a jar open after the application is undeployed.
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return read(in.readAllBytes(), file.toString());
            }
        } catch (IOException e) {
            throw new PersistenceException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** Returns the root element of a file's content; the source names the file in messages. */
    public static XmlElement read(byte[] content, String source) {
        String text = XmlEncoding.decode(content, source);
        // Blank lines before the declaration are a common slip that XML forbids and that cannot change the meaning.
        String document = text.stripLeading();
        if (document.isEmpty()) {
            throw new PersistenceException(source + " is empty.");
        }
        int skippedLines = (int) text.substring(0, text.length() - document.length())
                .chars()
                .filter(c -> c == '\n')
                .count();
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        try {
            return new XmlReader(factory.createXMLStreamReader(new StringReader(document)), source, skippedLines)
                    .document();
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new PersistenceException(source + ", line " + (line + skippedLines) + ": " + reason, e);
        }
    }

    private XmlElement document() throws XMLStreamException {
        int event = events.next();
        while (event != XMLStreamConstants.START_ELEMENT) {
            event = events.next();
        }
        XmlElement root = element(1);
        while (events.hasNext()) {
            events.next();
        }
        return root;
    }

    private XmlElement element(int depth) throws XMLStreamException {
        if (depth > MAX_DEPTH) {
            throw new XMLStreamException("Elements are nested more than " + MAX_DEPTH + " deep.", events.getLocation());
        }
        String name = events.getLocalName();
        int line = events.getLocation().getLineNumber() + skippedLines;
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < events.getAttributeCount(); i++) {
            String namespace = events.getAttributeNamespace(i);
            if (namespace == null || namespace.isEmpty()) {
                attributes.put(events.getAttributeLocalName(i), unpad(events.getAttributeValue(i)));
            }
        }
        List<XmlElement> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int event = events.next(); event != XMLStreamConstants.END_ELEMENT; event = events.next()) {
            switch (event) {
                case XMLStreamConstants.START_ELEMENT -> children.add(element(depth + 1));
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(events.getText());
                case XMLStreamConstants.ENTITY_REFERENCE ->
                    throw new XMLStreamException(
                            "The entity &" + events.getLocalName() + "; is not expanded. Write its value in place.",
                            events.getLocation());
                default -> {}
            }
        }
        return new XmlElement(
                name, Collections.unmodifiableMap(attributes), List.copyOf(children), unpad(text), source, line);
    }

    /** Strips white space, and the no-break spaces that come with text pasted from a web page. */
    private static String unpad(CharSequence value) {
        int start = 0;
        int end = value.length();
        while (start < end && isPadding(value.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(value.charAt(end - 1))) {
            end--;
        }
        return value.subSequence(start, end).toString();
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }
}
