package org.pjo.spring.internal.unit;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Objects;
import org.pjo.internal.unit.Settings;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/** {@code import.sql} and its like, which Hibernate runs after it has made the tables. */
final class ImportFiles {
    private static final String FILES = "hibernate.hbm2ddl.import_files";

    private ImportFiles() {}

    /** Returns one script that holds them all. */
    static String read(Settings settings, ClassLoader loader) {
        String named = settings.text(FILES);
        StringBuilder script = new StringBuilder();
        for (String name : StringUtils.tokenizeToStringArray(named == null ? "import.sql" : named, ",")) {
            Resource file = new DefaultResourceLoader(loader).getResource(name);
            if (named != null || file.exists()) {
                script.append(text(file, settings)).append("\n;\n");
            }
        }
        return script.toString();
    }

    private static String text(Resource file, Settings settings) {
        String charset = Objects.requireNonNullElse(settings.text("hibernate.hbm2ddl.charset_name"), "UTF-8");
        try {
            return file.getContentAsString(Charset.forName(charset)).replace("\uFEFF", "");
        } catch (IOException e) {
            throw new PersistenceException("Cannot read " + file.getDescription() + ". Correct " + FILES + ".", e);
        }
    }
}
