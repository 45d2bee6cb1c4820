package org.pjo.internal.mapping.bind;

/** Decides the names of tables, columns and sequences. */
public interface Naming {
    /** The specification's names. */
    Naming STANDARD = new Naming() {};

    /** Spring Boot's names: snake case, and a join table named after its attribute. */
    Naming SNAKE_CASE = new Naming() {
        @Override
        public String physical(String name) {
            StringBuilder snake = new StringBuilder();
            for (int i = 0; i < name.length(); i++) {
                char c = name.charAt(i);
                if (Character.isUpperCase(c) && isSmall(name, i - 1) && isSmall(name, i + 1)) {
                    snake.append('_');
                }
                snake.append(c == '.' ? '_' : Character.toLowerCase(c));
            }
            return snake.toString();
        }

        private static boolean isSmall(String name, int at) {
            return at >= 0
                    && at < name.length()
                    && (Character.isLowerCase(name.charAt(at)) || Character.isDigit(name.charAt(at)));
        }

        @Override
        public String joinTable(String ownerTable, String targetTable, String attribute) {
            return ownerTable + "_" + attribute;
        }
    };

    /** Returns the stored form of a declared or default name that is not in quotes. It must leave its results alone. */
    default String physical(String name) {
        return name;
    }

    /** Returns the default name of a join table, which then goes through {@link #physical}. */
    default String joinTable(String ownerTable, String targetTable, String attribute) {
        return ownerTable + "_" + targetTable;
    }
}
