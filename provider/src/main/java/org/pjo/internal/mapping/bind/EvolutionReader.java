package org.pjo.internal.mapping.bind;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.pjo.internal.mapping.Evolution;
import org.pjo.internal.mapping.Evolution.Name;
import org.pjo.internal.mapping.Evolution.Rename;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;

/** Reads the settings that declare renames and drops. */
final class EvolutionReader {
    private final Binding binding;
    private final Settings settings;

    private EvolutionReader(Binding binding, Settings settings) {
        this.binding = binding;
        this.settings = settings;
    }

    static Evolution read(Binding binding, Unit unit) {
        EvolutionReader reader = new EvolutionReader(binding, unit.settings());
        List<Name> drops = reader.terms(Settings.SCHEMA_DROP).stream()
                .map(term -> reader.name(term, Settings.SCHEMA_DROP, term))
                .toList();
        return new Evolution(unit.name(), reader.renames(), drops);
    }

    private List<Rename> renames() {
        List<Rename> renames = new ArrayList<>();
        for (String term : terms(Settings.SCHEMA_RENAME)) {
            String[] sides = term.split("=|->", -1);
            if (sides.length != 2) {
                throw malformed(Settings.SCHEMA_RENAME, term);
            }
            Name from = name(sides[0], Settings.SCHEMA_RENAME, term);
            Name to = name(sides[1], Settings.SCHEMA_RENAME, term);
            if (to.owner() != null && !to.owner().equals(from.owner())) {
                throw malformed(Settings.SCHEMA_RENAME, term);
            }
            Name target = new Name(from.owner(), to.written(), to.stored());
            // A heap may have skipped releases, so each earlier name leads straight to the last one.
            renames.replaceAll(earlier -> earlier.to().equals(from) ? new Rename(earlier.from(), target) : earlier);
            renames.add(new Rename(from, target));
        }
        renames.removeIf(rename -> rename.from().equals(rename.to()));
        return List.copyOf(renames);
    }

    private List<String> terms(String setting) {
        return Arrays.stream(
                        Objects.requireNonNullElse(settings.text(setting), "").split("[,;\\r\\n]", -1))
                .map(String::strip)
                .filter(term -> !term.isEmpty())
                .toList();
    }

    private Name name(String text, String setting, String term) {
        String[] parts = text.split("\\.", -1);
        if (parts.length > 2 || text.contains("=") || Arrays.stream(parts).anyMatch(String::isBlank)) {
            throw malformed(setting, term);
        }
        Name first = new Name(null, parts[0].strip(), binding.name(parts[0]));
        return parts.length == 1 ? first : new Name(first, parts[1].strip(), binding.name(parts[1]));
    }

    private static PersistenceException malformed(String setting, String term) {
        String example = setting.equals(Settings.SCHEMA_DROP)
                ? "Coupon, Customer.fax"
                : "Client=Customer, Customer.surname=lastName";
        return new PersistenceException(setting + " has the term '" + term + "'. Write it as in '" + example + "'.");
    }
}
