package org.pjo.jdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Makes random statements whose outcome does not depend on a plan. Values are few, so that they often collide. */
final class SqlGenerator {
    static final List<String> SCHEMA = List.of(
            "create table p (id int primary key, code varchar_ignorecase(4) unique, n int check (n <> 13),"
                    + " s varchar(4), d numeric(5, 2) default 1.50)",
            "create table c (id bigint primary key, p int references p on delete cascade,"
                    + " q int references p on delete set null, n smallint not null, t timestamp, f double precision)",
            "create table k (s varchar(4), n int, c bigint references c, h char(3), e enum('z', 'a', 'm'),"
                    + " primary key (s, n))",
            "create table b (n int, s varchar(4), day date, z timestamp with time zone, y varbinary(2))",
            "create index p_n on p (n, s)",
            "create index c_t on c (t desc)",
            "create unique index b_ns on b (n, s)",
            "create view v as select p.id, count(c.id) as n from p left join c on c.p = p.id group by p.id");

    private record Column(String name, Supplier<String> value, Supplier<String> bound) {}

    /** Its first columns are its primary key. */
    private record Table(String name, int keys, List<Column> columns) {
        String all() {
            return String.join(", ", columns.stream().map(Column::name).toList());
        }
    }

    private final SplittableRandom random;
    private final List<Table> tables;
    private final List<String> savepoints = new ArrayList<>();

    SqlGenerator(SplittableRandom random) {
        this.random = random;
        tables = List.of(
                new Table(
                        "p",
                        1,
                        List.of(
                                whole("id"),
                                new Column("code", this::code, this::text),
                                whole("n"),
                                text("s"),
                                fraction("d"))),
                new Table(
                        "c",
                        1,
                        List.of(whole("id"), whole("p"), whole("q"), whole("n"), timestamp("t"), fraction("f"))),
                new Table(
                        "k", 2, List.of(text("s"), whole("n"), whole("c"), text("h"), among("e", "'z'", "'a'", "'m'"))),
                new Table(
                        "b",
                        0,
                        List.of(
                                whole("n"),
                                text("s"),
                                new Column("day", this::date, () -> chance(2) ? date() : timestamp()),
                                new Column("z", () -> instant(false), () -> instant(true)),
                                among("y", "X''", "X'00'", "X'0000'", "X'7f'", "X'80'", "X'ff01'"))));
    }

    String next() {
        int kind = random.nextInt(100);
        Table table = pick(tables);
        if (kind < 30) {
            return insert(table);
        } else if (kind < 42) {
            return update(table);
        } else if (kind < 46) {
            return "delete from " + table.name() + " where " + comparison(table, "") + " and " + condition(table, "");
        } else if (kind < 50) {
            return merge();
        } else if (kind < 87) {
            return query(table);
        }
        return kind < 99 ? control() : definition(table);
    }

    String query() {
        return query(pick(tables));
    }

    private String insert(Table table) {
        if (chance(15)) {
            return "insert into b (n, s) select n + " + random.nextInt(20) + ", s from " + pick(List.of("p", "k"))
                    + " where n = " + number();
        }
        StringJoiner rows = new StringJoiner(", ");
        do {
            rows.add(row(table));
        } while (chance(4));
        return "insert into " + table.name() + " (" + table.all() + ") values " + rows;
    }

    private String row(Table table) {
        StringJoiner row = new StringJoiner(", ", "(", ")");
        for (int i = 0; i < table.columns().size(); i++) {
            row.add(
                    i >= table.keys() && chance(4)
                            ? "null"
                            : table.columns().get(i).value().get());
        }
        return row.toString();
    }

    private String update(Table table) {
        Column column = pick(table.columns());
        boolean number = List.of("id", "n").contains(column.name());
        String value = number && chance(2)
                ? pick(List.of("1 + ", "-1 + ", "20 - ")) + column.name()
                : chance(8) ? "null" : column.value().get();
        return "update " + table.name() + " set " + column.name() + " = " + value + " where " + condition(table, "");
    }

    private String merge() {
        Table table = tables.get(random.nextInt(3));
        if (chance(2)) {
            return "merge into " + table.name() + " (" + table.all() + ") values " + row(table) + ", " + row(table);
        }
        return "merge into p using (select distinct n from b where n between " + number() + " and " + number()
                + ") x on p.id = x.n when matched and p.n = " + number() + " then delete"
                + " when matched then update set s = " + text() + " when not matched then insert (id) values (x.n)";
    }

    private String query(Table table) {
        String name = table.name();
        String column = pick(table.columns()).name();
        String where = " where " + condition(table, "");
        String key = table.keys() == 2 ? "s, n" : "id";
        return switch (random.nextInt(9)) {
            case 0 -> "select count(*), count(distinct " + column + ") from " + name + (chance(2) ? where : "");
            case 1 -> "select min(" + column + "), max(" + column + ") from " + name + (chance(2) ? where : "");
            case 2 -> "select " + column + " from " + name + (chance(2) ? where : "") + " order by " + column + order();
            case 3 ->
                table.keys() == 0
                        ? "select n, s from b" + where + " order by n" + direction() + ", s" + order()
                        : "select * from " + name + where + " order by " + column + direction() + ", " + key + order();
            case 4 -> "select count(*) from " + name + where + " group by " + column;
            case 5 ->
                "select * from p " + pick(List.of("", "left ")) + "join c on c." + pick(List.of("p", "q", "n"))
                        + " = p.id where " + condition(tables.get(0), "p.");
            case 6 ->
                "select * from " + name + " x where " + pick(List.of("", "not "))
                        + pick(List.of(
                                "x.n in (select id from v where n > 0)", "exists (select 1 from c where c.q = x.n)"));
            case 7 ->
                "select " + pick(List.of("", "distinct ")) + column + " from " + name + " where "
                        + comparison(table, "");
            default -> "select * from " + name + where + (chance(8) ? " for update" : "");
        };
    }

    private String direction() {
        return pick(List.of("", " desc")) + pick(List.of("", "", " nulls first", " nulls last"));
    }

    private String order() {
        return direction() + (chance(2) ? " offset " + random.nextInt(3) + " rows fetch next 4 rows only" : "");
    }

    private String condition(Table table, String prefix) {
        String first = comparison(table, prefix);
        return chance(2) ? first : "(" + first + (chance(4) ? " or " : " and ") + condition(table, prefix) + ")";
    }

    private String comparison(Table table, String prefix) {
        Column column = pick(table.columns());
        String name = prefix + column.name();
        Supplier<String> bound = column.bound();
        return switch (random.nextInt(8)) {
            case 0 -> name + pick(List.of(" is null", " is not null"));
            case 1 -> name + " between " + bound.get() + " and " + bound.get();
            case 2 ->
                name + " in (" + column.value().get() + ", " + column.value().get() + ", null)";
            case 3 -> column.name().equals("s") ? name + " like 'a%'" : name + " = " + bound.get();
            default -> name + pick(List.of(" = ", " < ", " <= ", " > ", " >= ", " <> ")) + bound.get();
        };
    }

    private String control() {
        int kind = random.nextInt(10);
        if (kind < 3) {
            savepoints.add("s" + savepoints.size());
            return "savepoint s" + (savepoints.size() - 1);
        }
        if (kind < 6 && !savepoints.isEmpty()) {
            int kept = random.nextInt(savepoints.size());
            savepoints.subList(kept + 1, savepoints.size()).clear();
            return "rollback to savepoint s" + kept;
        }
        savepoints.clear();
        return pick(List.of("commit", "commit", "rollback", "commit; set autocommit " + (chance(3) ? "on" : "off")));
    }

    private String definition(Table table) {
        savepoints.clear();
        String column = pick(table.columns()).name();
        String other = pick(table.columns()).name();
        String index = table.name() + "_extra" + random.nextInt(2);
        return "commit; "
                + switch (random.nextInt(6)) {
                    case 0, 1, 2 ->
                        "create index if not exists " + index + " on " + table.name() + " (" + column
                                + (other.equals(column) ? "" : ", " + other) + ")";
                    case 3 -> "drop index if exists " + index;
                    case 4 ->
                        "alter table " + table.name()
                                + (chance(2)
                                        ? " drop column if exists x"
                                        : " add column if not exists x int default 7");
                    default -> "alter table b alter column n set data type " + pick(List.of("bigint", "numeric(9)"));
                };
    }

    /** Its bounds are also of other types, and beyond its own. */
    private Column whole(String name) {
        return new Column(
                name,
                this::number,
                () -> chance(5) ? pick(List.of(number() + ".5", number() + "e0", "9999999999", "-1e30")) : number());
    }

    private Column fraction(String name) {
        return new Column(
                name,
                () -> number() + pick(List.of("", ".25", ".5")),
                () -> number() + pick(List.of("", ".25", ".251", ".249", ".5e0")));
    }

    private Column text(String name) {
        return new Column(name, this::text, this::text);
    }

    private Column timestamp(String name) {
        return new Column(name, this::timestamp, () -> chance(3) ? date() : timestamp());
    }

    private Column among(String name, String... values) {
        return new Column(name, () -> pick(List.of(values)), () -> pick(List.of(values)));
    }

    private String number() {
        return String.valueOf(random.nextInt(-3, 25));
    }

    private String text() {
        List<String> letters = List.of("", "a", "A", "b", "é", "中", " ");
        return "'" + pick(letters) + pick(letters) + "'";
    }

    /** Each is written in one way, since H2's indexes keep the old spelling when an update changes no more than that. */
    private String code() {
        String text = text();
        return text.substring(0, 2).toUpperCase(Locale.ROOT) + text.substring(2).toLowerCase(Locale.ROOT);
    }

    private String date() {
        return "date '" + pick(List.of("1969-12-3", "2024-01-1")) + random.nextInt(2) + "'";
    }

    private String timestamp() {
        return "timestamp '" + pick(List.of("1969-12-3", "2024-01-1")) + random.nextInt(2)
                + pick(List.of(" 00:00:00'", " 00:00:00.5'", " 23:59:59'"));
    }

    private String instant(boolean anyOffset) {
        int hour = random.nextInt(5);
        int offset = anyOffset ? random.nextInt(3) : 2 * hour % 3;
        return "timestamp with time zone '2024-01-10 0" + (hour + offset) + ":00:00+0" + offset + "'";
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
