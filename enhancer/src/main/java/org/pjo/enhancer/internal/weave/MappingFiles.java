package org.pjo.enhancer.internal.weave;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Finds the entities and mapped superclasses that only a mapping file declares. */
public final class MappingFiles {
    private final Set<String> files = new LinkedHashSet<>(Set.of("META-INF/orm.xml"));
    private final Set<String> classes = new HashSet<>();
    private final Consumer<String> complaints;

    private MappingFiles(Consumer<String> complaints) {
        this.complaints = complaints;
    }

    /**
     * Reads {@code META-INF/orm.xml} and every mapping file that a {@code persistence.xml} names.
     *
     * @param complaints is told of each file that cannot be read; its classes then stay plain
     * @return internal names
     */
    public static Set<String> listedClasses(ClassLoader loader, Consumer<String> complaints) {
        MappingFiles finder = new MappingFiles(complaints);
        finder.readAll(loader, "META-INF/persistence.xml");
        for (String file : Set.copyOf(finder.files)) {
            finder.readAll(loader, file);
        }
        return finder.classes;
    }

    private void readAll(ClassLoader loader, String resource) {
        try {
            for (URL url : Collections.list(loader.getResources(resource))) {
                try {
                    read(url);
                } catch (IOException | XMLStreamException e) {
                    complaints.accept("The classes that only " + url + " maps are not enhanced: " + e.getMessage());
                }
            }
        } catch (IOException e) {
            complaints.accept("The classes that only " + resource + " maps are not enhanced: " + e.getMessage());
        }
    }

    private void read(URL url) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            String prefix = "";
            while (xml.hasNext()) {
                if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                    continue;
                }
                switch (xml.getLocalName()) {
                    case "mapping-file" ->
                        files.add(xml.getElementText().strip().replaceFirst("^/", ""));
                    case "package" -> prefix = xml.getElementText().strip();
                    case "entity", "mapped-superclass" -> {
                        String name = xml.getAttributeValue(null, "class");
                        if (name != null) {
                            boolean qualified = name.contains(".") || prefix.isEmpty();
                            classes.add((qualified ? name.strip() : prefix + "." + name.strip()).replace('.', '/'));
                        }
                    }
                    default -> {}
                }
            }
        }
    }
}
