package org.pjo.heap.internal.replica;

import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.form.Form;
import org.pjo.heap.internal.form.Forms;

/**
 * The heap's numbered types. Each is a class's name, a kind, and the names of its members; an enum's constant is a type whose one
 * member is its name. A class that changes gets a new number, and the old one goes on describing the old objects.
 */
final class Types {
    private static final String CONSTANT = "constant";

    private final Forms forms;
    private final String location;
    private final List<List<String>> types;
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final Map<Integer, Object> meanings = new HashMap<>();
    private int committed;

    /** How the objects of a type are read: for each member of the form, where the stored value is, or -1; null if all agree. */
    static final class Reading {
        final Form form;
        private final int storedMembers;
        private final int @Nullable [] sources;

        private Reading(Form form, List<String> stored) {
            this.form = form;
            this.storedMembers = stored.size();
            this.sources = form.members().equals(stored)
                    ? null
                    : form.members().stream().mapToInt(stored::indexOf).toArray();
        }

        /** Puts stored values in the order of the class as it is now. */
        @Nullable
        Object[] arrange(@Nullable Object[] stored) {
            if (sources == null) {
                return stored;
            }
            @Nullable Object[] values = new Object[stored.length - storedMembers + sources.length];
            for (int i = 0; i < sources.length; i++) {
                values[i] = sources[i] < 0 ? null : stored[sources[i]];
            }
            System.arraycopy(stored, storedMembers, values, sources.length, stored.length - storedMembers);
            return values;
        }
    }

    Types(Forms forms, Stored stored) {
        this.forms = forms;
        this.location = stored.location();
        this.types = Notes.read(stored, Notes.TYPES);
        this.committed = types.size();
    }

    int numberOf(Form form) {
        Integer known = numbers.get(form);
        return known != null
                ? known
                : add(
                        form,
                        Stream.concat(Stream.of(form.type().getName(), form.kind()), form.members().stream())
                                .toList());
    }

    int numberOf(Enum<?> constant) {
        Integer known = numbers.get(constant);
        return known != null
                ? known
                : add(constant, List.of(constant.getDeclaringClass().getName(), CONSTANT, constant.name()));
    }

    /** Writes the types if there are new ones. */
    void write(Spine spine) {
        if (types.size() > committed) {
            Notes.write(spine, Notes.TYPES, types);
        }
    }

    void commit() {
        committed = types.size();
    }

    void rollBack() {
        types.subList(committed, types.size()).clear();
        numbers.values().removeIf(number -> number >= committed);
    }

    Reading reading(int number) {
        return (Reading) meanings.computeIfAbsent(number, this::resolve);
    }

    Object constant(int number) {
        return meanings.computeIfAbsent(number, this::resolve);
    }

    /** Words the failure to load an object of some class. */
    HeapException unloadable(String name, Throwable cause) {
        return new HeapException(
                "Cannot load a " + name + " from the heap at " + location + ", because "
                        + (cause instanceof IllegalArgumentException ? cause.getMessage() : cause.toString())
                        + ". The heap is unchanged. Make the class fit its data again; to change a field's type, give the field a new name.",
                cause);
    }

    private int add(Object meaning, List<String> type) {
        int number = types.indexOf(type);
        if (number < 0) {
            number = types.size();
            types.add(type);
        }
        numbers.put(meaning, number);
        return number;
    }

    private Object resolve(int number) {
        if (number >= types.size() || types.get(number).size() < 2) {
            throw new CorruptHeapException(location, "an object is of a class that it does not describe");
        }
        List<String> type = types.get(number);
        List<String> members = type.subList(2, type.size());
        try {
            Class<?> found = Class.forName(type.get(0), false, forms.loader());
            return type.get(1).equals(CONSTANT)
                    ? constantOf(found, members.get(0))
                    : readingOf(forms.reading(found, type.get(1)), members);
        } catch (ClassNotFoundException e) {
            throw unloadable(type.get(0), new IllegalArgumentException("that class is not on the class path", e));
        } catch (IllegalArgumentException | LinkageError e) {
            throw unloadable(type.get(0), e);
        }
    }

    private static Object constantOf(Class<?> type, String name) {
        return Stream.ofNullable(type.getEnumConstants())
                .flatMap(Arrays::stream)
                .filter(constant -> ((Enum<?>) constant).name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it no longer has the constant " + name));
    }

    private Reading readingOf(Form form, List<String> members) {
        List<String> gone = members.stream()
                .filter(member -> !form.members().contains(member))
                .toList();
        if (!gone.isEmpty()) {
            System.getLogger("org.pjo.heap")
                    .log(
                            Level.WARNING,
                            form.type().getName() + " no longer has the fields " + gone
                                    + ". Their values leave the heap at " + location
                                    + " as its objects are written again.");
        }
        return new Reading(form, members);
    }
}
