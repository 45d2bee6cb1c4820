package org.pjo.differential;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where Hibernate or H2 departs from the specification, each with an example and an equivalent statement that Hibernate
 * answers rightly. The generator gives such an equivalent for each construct at risk, or else leaves it out.
 */
enum Deviation {
    /** A selected to-one that is null gives a null. Hibernate drops the row. */
    SELECTED_NULL_REFERENCE(
            "select e.boss from Employee e",
            "select new org.pjo.differential.model.Views$Alone(b) from Employee e left join e.boss b"),

    /** Without DISTINCT no row is dropped. Hibernate returns a lone selected entity once. */
    REPEATED_ENTITY(
            "select e from Employee e join e.marks m",
            "select new org.pjo.differential.model.Views$Alone(e) from Employee e join e.marks m"),

    /** A path through a relationship is an inner join. Hibernate reuses an outer join of the same relationship. */
    OUTER_PATH("select e.boss.name from Employee e left join e.boss b", "select b.name from Employee e join e.boss b"),

    /** Whether null is a member of a collection with elements is unknown. To Hibernate it is false. */
    NULL_MEMBER(
            "select e.id from Employee e where e.nick not member of e.tags",
            "select e.id from Employee e where e.nick not in (select t from e.tags t)"),

    /** INTERSECT binds tighter than UNION and EXCEPT. Hibernate works from left to right. */
    INTERSECT_PRECEDENCE(
            "select m.id from Manager m union select e.id from Engineer e intersect select e.id from Engineer e",
            "select m.id from Manager m union select e.id from Engineer e"),

    /** The second of a time is a Double. Hibernate gives a Float. */
    SECOND_IS_FLOAT(
            "select extract(second from e.seen) from Employee e",
            "select cast(extract(second from e.seen) as Double) from Employee e"),

    /** CASE and COALESCE have the widest type of their operands. Hibernate may take that of the first. */
    UNPROMOTED_CHOICE(
            "select coalesce(e.salary, 0.0) from Employee e",
            "select cast(coalesce(e.salary, 0.0) as Double) from Employee e"),

    /** A join to a subclass, or with TREAT, matches no other entity. Hibernate may keep a row for each. */
    JOIN_TO_SUBCLASS(
            "select d.id, m.name from Department d left join treat(d.staff as Manager) m",
            "select d.id, m.name from Department d left join d.staff m on m.id in (select x.id from Manager x)"),

    /** TREAT in a condition affects that condition alone. Hibernate may narrow the whole join. */
    TREAT_IN_CONDITION(
            "select r.id from Employee e join e.reports r where treat(r as Manager).bonus < 99 or r.id > 0",
            "select r.id from Employee e join e.reports r"),

    /** TYPE is the exact class. In a joined hierarchy Hibernate may take a subclass for its superclass. */
    TYPE_TEST(
            "select case when type(e) = Employee then 1 else 0 end from Employee e",
            "select case when mod(e.id, 3) = 0 then 1 else 0 end from Employee e"),

    /** Entities of one hierarchy compare by id. Hibernate may read the id from the table of the wrong subclass. */
    SUBCLASS_COMPARISON(
            "select r, m from Manager m join m.reports r where r <> m",
            "select r, m from Manager m join m.reports r where r.id <> m.id"),

    /** COUNT skips an absent entity. Hibernate counts one that has a composite id. */
    COUNT_OF_ABSENT_COMPOSITE(
            "select count(s) from Badge b left join Shift s on s.slot < 0",
            "select count(s.slot) from Badge b left join Shift s on s.slot < 0"),

    /** A comparison with ALL of no rows is true. H2 makes "= ALL" false on an indexed column. */
    EQUAL_TO_ALL_OF_NONE(
            "select c.id from Car c where c.id = all (select e.age from Employee e where e.id < 0)",
            "select c.id from Car c"),

    /** Joining a to-one is joining its entity on the key. Hibernate may read the key of another alias, or of no row. */
    TO_ONE_JOIN(
            "select a.id, b.id from Asset a cross join Laptop b join a.keeper k on k = b.keeper",
            "select a.id, b.id from Asset a, Laptop b where a.keeper.id = b.keeper.id"),

    /** So is joining an inverse side. Hibernate may make a left join inner, or give an owner to a missing row. */
    INVERSE_JOIN(
            "select e.id from Employee e join e.boss v left join e.badge b join v.reports r on b.id = 'x' or r.id > 0",
            "select e.id from Employee e join e.boss v join v.reports r"),

    /** A cross join is a plain product. In a subquery, it can make Hibernate read the wrong outer alias. */
    CROSS_JOIN(
            "select e.id from Employee e join e.boss b where exists (select 1 from b.reports r cross join Task t)",
            "select e.id from Employee e join e.boss b where exists (select 1 from b.reports r, Task t)"),

    /** An average is a Double. H2 keeps only ten decimals of one of BigIntegers. */
    ROUNDED_AVERAGE(
            "select avg(p.serial) - 10 from Employee e join e.projects p",
            "select avg(cast(p.serial as Double)) - 10 from Employee e join e.projects p"),

    /** A delete chooses its rows and then deletes them. With a table for each class, Hibernate chooses anew for each. */
    DELETE_BY_TABLE(
            "delete from Asset where exists (select l from Laptop l)",
            "select id from Asset where exists (select l from Laptop l)"),

    /** Not generated. With a single-table subclass left of a right join, Hibernate drops the unmatched rows. */
    RIGHT_JOIN_WITH_SUBCLASS("select b.id from Product p right join Badge b on p.id < 0", "select b.id from Badge b"),

    /** A right join keeps unmatched rows, also in a subquery over an outer collection. Hibernate drops them. */
    RIGHT_JOIN_TO_CORRELATED(
            "select (select count(*) from e.reports r right join Department d on d.id = r.id) from Employee e",
            "select (select count(*) from Department d) from Employee e"),

    /** Not generated. Where a left join finds nothing, Hibernate still reads a composite id from the foreign key. */
    ID_FROM_FOREIGN_KEY(
            "select t.id.seq from Shift s left join s.task t on s.slot < 0",
            "select nullif(s.slot, s.slot) from Shift s"),

    /** Not generated. With the inverse side of a one-to-one, Hibernate makes DISTINCT look at its owner too. */
    DISTINCT_INVERSE(
            "select distinct b, e.active from Employee e left join e.badge b",
            "select distinct b, e.active from Employee e left join Badge b on b.holder = e"),

    /** Not generated. Paging a fetch join of a single-table subclass, Hibernate returns other classes too. */
    PAGED_FETCH_OF_SUBCLASS(
            "select p from Product p left join fetch p.tasks order by p.id limit 9", "select p from Product p"),

    /** Not generated. Hibernate applies the OFFSET of a query that fetches a collection twice. */
    OFFSET_OF_FETCH(
            "select e from Employee e left join fetch e.tags order by e.id limit 1 offset 4",
            "select e from Employee e where e.id = 5"),

    /** Not generated. In a Tuple, Hibernate gives two items that read one column the same alias. */
    REPEATED_ITEM_ALIAS(
            "select e.age as a, e.age as b from Employee e", "select e.age as a, e.age + 0 as b from Employee e");

    private static final Pattern INNERMOST = Pattern.compile("«(\\w+)¦([^«»¦]*)¦([^«»¦]*)»");

    final String example;
    final String equivalent;

    Deviation(String example, String equivalent) {
        this.example = example;
        this.equivalent = equivalent;
    }

    /** Returns a part of a statement, with an equivalent by the specification that Hibernate answers rightly. */
    String spell(String written, String respelt) {
        return "«" + name() + "¦" + written + "¦" + respelt + "»";
    }

    /** Returns a statement with the equivalents of some deviations, and the other parts as written. */
    static String avoiding(Collection<Deviation> deviations, String text) {
        return text.indexOf('«') < 0
                ? text
                : avoiding(
                        deviations,
                        INNERMOST
                                .matcher(text)
                                .replaceAll(part -> deviations.contains(valueOf(part.group(1))) ? "$3" : "$2"));
    }

    static List<Deviation> in(String text) {
        return Arrays.stream(values())
                .filter(deviation -> text.contains("«" + deviation + "¦"))
                .toList();
    }
}
