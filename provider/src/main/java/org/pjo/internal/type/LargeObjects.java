package org.pjo.internal.type;

import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.pjo.store.internal.definition.ColumnType;

/** Attributes of the types {@link Blob}, {@link Clob} and {@link NClob}, which are read whole. */
final class LargeObjects {
    private LargeObjects() {}

    private static final class Text extends SerialClob implements NClob {
        private static final long serialVersionUID = 1L;

        Text(String text) throws SQLException {
            super(text.toCharArray());
        }
    }

    static Conversion conversion(Class<?> type) {
        return Conversion.of(
                type == Blob.class ? ColumnType.BINARY : ColumnType.VARCHAR,
                LargeObjects::contentOf,
                LargeObjects::holding);
    }

    private static Object contentOf(Object lob) {
        try {
            if (lob instanceof Blob blob) {
                return blob.length() == 0 ? new byte[0] : blob.getBytes(1, Math.toIntExact(blob.length()));
            }
            Clob clob = (Clob) lob;
            return clob.length() == 0 ? "" : clob.getSubString(1, Math.toIntExact(clob.length()));
        } catch (SQLException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static Object holding(Object content) {
        try {
            return content instanceof byte[] bytes ? new SerialBlob(bytes) : new Text((String) content);
        } catch (SQLException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
