package org.pjo.bench.launch;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Durability;
import org.pjo.bench.plan.Job;
import org.pjo.bench.plan.Trial;

/**
 * Writes a job's persistence.xml. A peer's tuning is in this package's resources, named {@code <peer>}, {@code
 * <peer>-<test>} or {@code <peer>-<test>-<small|large>}, of which the longest wins. Each is a {@code .properties} file
 * or, for what a property cannot say, an {@code -orm.xml}.
 */
final class UnitFile {
    private static final String NAMESPACE = "https://jakarta.ee/xml/ns/persistence";
    private static final String SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

    /** A statement cache, no reuse of results, and patience with locks. */
    private static final String H2_SETTINGS = ";QUERY_CACHE_SIZE=256;OPTIMIZE_REUSE_RESULTS=FALSE;LOCK_TIMEOUT=60000";

    private UnitFile() {}

    static void write(Job job, Path root, Path database, Map<String, String> overrides) throws IOException {
        Path directory = Files.createDirectories(root.resolve("META-INF"));
        String product = job.contender().product().toString();
        Optional<String> mapping = Optional.empty();
        for (String name : job.tunings()) {
            Optional<String> closer = resource(name + "-orm.xml");
            mapping = closer.isPresent() ? closer : mapping;
        }
        if (mapping.isPresent()) {
            Files.writeString(directory.resolve(product + "-orm.xml"), mapping.get());
        }
        Map<String, String> properties = properties(job, database);
        properties.putAll(overrides);
        try (Writer file = Files.newBufferedWriter(directory.resolve("persistence.xml"))) {
            write(XMLOutputFactory.newFactory().createXMLStreamWriter(file), job, properties);
        } catch (XMLStreamException e) {
            throw new IOException("Cannot write the persistence.xml in " + directory, e);
        }
    }

    private static void write(XMLStreamWriter xml, Job job, Map<String, String> properties) throws XMLStreamException {
        xml.writeStartElement("persistence");
        xml.writeDefaultNamespace(NAMESPACE);
        xml.writeNamespace("xsi", SCHEMA_INSTANCE);
        xml.writeAttribute(
                "xsi", SCHEMA_INSTANCE, "schemaLocation", NAMESPACE + " " + NAMESPACE + "/persistence_3_0.xsd");
        xml.writeAttribute("version", "3.0");
        xml.writeStartElement("persistence-unit");
        xml.writeAttribute("name", Trial.UNIT);
        element(xml, "provider", job.contender().product().providerClass());
        for (String name : job.managedClasses()) {
            element(xml, "class", name);
        }
        element(xml, "exclude-unlisted-classes", "true");
        element(xml, "validation-mode", "NONE");
        xml.writeStartElement("properties");
        for (Map.Entry<String, String> property : properties.entrySet()) {
            xml.writeEmptyElement("property");
            xml.writeAttribute("name", property.getKey());
            xml.writeAttribute("value", property.getValue());
        }
        xml.writeEndDocument();
        xml.close();
    }

    private static Map<String, String> properties(Job job, Path database) throws IOException {
        Contender contender = job.contender();
        Map<String, String> properties = new TreeMap<>();
        if (contender.product().isPeer()) {
            String delay = contender.durability() == Durability.PROCESS ? ";WRITE_DELAY=0" : "";
            properties.put(
                    "jakarta.persistence.jdbc.url",
                    "jdbc:h2:" + database.resolve(Trial.UNIT) + ";CACHE_SIZE=" + job.cacheKibibytes() + H2_SETTINGS
                            + delay);
            properties.put("jakarta.persistence.jdbc.driver", "org.h2.Driver");
            properties.put("jakarta.persistence.jdbc.user", "sa");
            properties.put("jakarta.persistence.jdbc.password", "");
            for (String name : job.tunings()) {
                load(name, properties);
            }
        } else if (contender.durability() == Durability.VOLATILE) {
            properties.put("pjo.heap", "mem:" + Trial.UNIT);
        } else {
            properties.put("pjo.heap", database.resolve(Trial.UNIT + ".pjo").toString());
            properties.put("pjo.durability", contender.durability().toString());
        }
        return properties;
    }

    private static void load(String name, Map<String, String> into) throws IOException {
        Properties tuning = new Properties();
        tuning.load(new StringReader(resource(name + ".properties").orElse("")));
        tuning.forEach((key, value) -> into.put(key.toString(), value.toString()));
    }

    private static Optional<String> resource(String name) throws IOException {
        try (InputStream in = UnitFile.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private static void element(XMLStreamWriter xml, String name, String text) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }
}
