package org.pjo.store.internal.schema;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.row.ColumnValues;
import org.pjo.store.internal.tree.Tree;

/** The stored form of a table's description. Types and actions go by name. */
final class TableCodec {
    private TableCodec() {}

    static void write(DataOutputStream out, TableEntry table) throws IOException {
        out.writeInt(table.id());
        writeText(out, table.name());
        writeProperties(out, table.properties());
        out.writeInt(table.slots().size());
        for (Column column : table.slots()) {
            writeColumn(out, column);
        }
        out.writeInt(table.indexes().size());
        for (TableEntry.IndexEntry index : table.indexes()) {
            writeText(out, index.name());
            writeSlots(out, index.slots());
            out.writeBoolean(index.unique());
            out.writeBoolean(index.implied());
            out.writeLong(index.tree().anchor());
        }
        out.writeInt(table.foreignKeys().size());
        for (TableEntry.KeyEntry key : table.foreignKeys()) {
            writeText(out, key.name());
            writeSlots(out, key.slots());
            out.writeInt(key.parentId());
            writeSlots(out, key.parentSlots());
            writeText(out, key.onDelete().name());
            writeText(out, key.onUpdate().name());
        }
    }

    static TableEntry read(DataInputStream in, Map<String, Sequence> sequences) throws IOException {
        int id = in.readInt();
        String name = readText(in);
        Map<String, String> properties = readProperties(in);
        List<Column> slots = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            slots.add(readColumn(in, slots.size(), sequences));
        }
        List<TableEntry.IndexEntry> indexes = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            indexes.add(new TableEntry.IndexEntry(
                    readText(in), readSlots(in), in.readBoolean(), in.readBoolean(), new Tree(in.readLong(), 0)));
        }
        List<TableEntry.KeyEntry> keys = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            keys.add(new TableEntry.KeyEntry(
                    readText(in),
                    readSlots(in),
                    in.readInt(),
                    readSlots(in),
                    ForeignKeyDefinition.OnDelete.valueOf(readText(in)),
                    ForeignKeyDefinition.OnDelete.valueOf(readText(in))));
        }
        return new TableEntry(id, name, slots, indexes, keys, properties);
    }

    static void writeText(DataOutputStream out, String text) throws IOException {
        writeBytes(out, text.getBytes(StandardCharsets.UTF_8));
    }

    static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }

    private static void writeColumn(DataOutputStream out, Column column) throws IOException {
        ColumnDefinition definition = column.definition();
        writeText(out, definition.name());
        writeText(out, definition.type().name());
        out.writeInt(definition.length());
        out.writeInt(definition.scale());
        out.writeBoolean(definition.nullable());
        out.writeBoolean(definition.ignoreCase());
        writeBytes(out, ColumnValues.encode(definition.defaultValue()));
        writeText(out, Objects.requireNonNullElse(definition.sequence(), ""));
        writeProperties(out, definition.properties());
        out.writeBoolean(column.visible());
        writeBytes(out, ColumnValues.encode(column.absentValue()));
    }

    private static Column readColumn(DataInputStream in, int slot, Map<String, Sequence> sequences) throws IOException {
        String name = readText(in);
        ColumnType type = ColumnType.valueOf(readText(in));
        int length = in.readInt();
        int scale = in.readInt();
        boolean nullable = in.readBoolean();
        boolean ignoreCase = in.readBoolean();
        Object defaultValue = ColumnValues.decode(readBytes(in), type);
        String sequence = readText(in);
        ColumnDefinition definition = new ColumnDefinition(
                name,
                type,
                length,
                scale,
                nullable,
                ignoreCase,
                defaultValue,
                sequence.isEmpty() ? null : sequence,
                readProperties(in));
        return new Column(
                slot, definition, in.readBoolean(), ColumnValues.decode(readBytes(in), type), sequences.get(sequence));
    }

    static void writeProperties(DataOutputStream out, Map<String, String> properties) throws IOException {
        out.writeInt(properties.size());
        for (Map.Entry<String, String> property : new TreeMap<>(properties).entrySet()) {
            writeText(out, property.getKey());
            writeText(out, property.getValue());
        }
    }

    static Map<String, String> readProperties(DataInputStream in) throws IOException {
        Map<String, String> properties = new HashMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            properties.put(readText(in), readText(in));
        }
        return properties;
    }

    private static void writeSlots(DataOutputStream out, List<Integer> slots) throws IOException {
        out.writeInt(slots.size());
        for (int slot : slots) {
            out.writeInt(slot);
        }
    }

    private static List<Integer> readSlots(DataInputStream in) throws IOException {
        List<Integer> slots = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            slots.add(in.readInt());
        }
        return slots;
    }

    private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] readBytes(DataInputStream in) throws IOException {
        return in.readNBytes(in.readInt());
    }
}
