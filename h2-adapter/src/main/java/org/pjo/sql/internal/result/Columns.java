package org.pjo.sql.internal.result;

import jakarta.persistence.PersistenceException;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.pjo.internal.text.Suggestions;

/** The columns of a result, counted from 1. Their labels are compared without regard to case. */
final class Columns {
    final ResultSetMetaData metadata;
    private final List<String> labels = new ArrayList<>();

    Columns(ResultSetMetaData metadata) throws SQLException {
        this.metadata = metadata;
        for (int i = 1; i <= metadata.getColumnCount(); i++) {
            labels.add(metadata.getColumnLabel(i));
        }
    }

    List<String> labels() {
        return labels;
    }

    /** Returns the columns with a label, which may be quoted. */
    List<Integer> find(String label) {
        String bare = label.length() > 2 && "\"`".indexOf(label.charAt(0)) >= 0
                ? label.substring(1, label.length() - 1)
                : label;
        List<Integer> found = new ArrayList<>(1);
        for (int i = 0; i < labels.size(); i++) {
            if (labels.get(i).equalsIgnoreCase(bare)) {
                found.add(i + 1);
            }
        }
        return found;
    }

    /** Returns the first column with a label. */
    int require(String label, String purpose) {
        List<Integer> found = find(label);
        if (found.isEmpty()) {
            throw missing(label, purpose);
        }
        return found.get(0);
    }

    PersistenceException missing(String label, String purpose) {
        return new PersistenceException("The query's result has no column '" + label + "' for " + purpose + "; it has "
                + labels + "." + Suggestions.didYouMean(label, labels));
    }
}
