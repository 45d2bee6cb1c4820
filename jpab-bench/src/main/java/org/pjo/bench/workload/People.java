package org.pjo.bench.workload;

import static org.pjo.bench.workload.WrongResultException.expect;
import static org.pjo.bench.workload.WrongResultException.expectAtLeast;

import jakarta.persistence.EntityManager;
import java.sql.Date;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.pjo.bench.model.Member;
import org.pjo.bench.model.Profile;
import org.pjo.bench.plan.BatchSize;
import org.pjo.bench.plan.Scenario;
import org.pjo.bench.plan.Trial;

/** The workload of every test but Graph. */
final class People<T extends Member> implements Workload {
    private static final int CHECK_PAGE = 2000;

    private final Class<T> type;
    private final Function<Profile, T> constructor;
    private final Trial trial;
    private final String from;
    private final String byId;
    private final String byName;
    private final int shortestPrefix;

    private final PrefixCounts prefixes = new PrefixCounts();
    private long fingerprint;
    private long logins;

    /** The ids in order. A provider may leave gaps between them. */
    private int[] ids = {};

    /** What {@link Member#read} gives until Update, by the distance from the first id. */
    private long[] readings = {};

    /** Who has been updated, by the distance from the first id. Threads write different elements. */
    private boolean[] updated = {};

    People(Class<T> type, Function<Profile, T> constructor, Trial trial) {
        this.type = type;
        this.constructor = constructor;
        this.trial = trial;
        from = " from " + type.getSimpleName() + " p";
        byId = "select p" + from + " where p.id >= :low";
        byName = "select p" + from + " where p.lastName like :pattern";
        shortestPrefix = trial.size() == BatchSize.SMALL ? 3 : 1;
    }

    @Override
    public int itemSize() {
        return 1;
    }

    @Override
    public List<T> build() {
        SplittableRandom random = new SplittableRandom(trial.effort().seed());
        int maxPhones = trial.scenario() == Scenario.COLLECTION ? 3 : 1;
        List<T> people = new ArrayList<>();
        for (int i = 0; i < trial.effort().objects(); i++) {
            Profile profile = Profile.random(random, maxPhones);
            fingerprint += profile.fingerprint();
            logins += profile.loginCount();
            prefixes.add(profile.lastName());
            people.add(constructor.apply(profile));
        }
        return people;
    }

    @Override
    public void checkPersisted(EntityManager manager) {
        ids = manager.createQuery("select p.id" + from, Integer.class).getResultList().stream()
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        expect("The number of people after Persist", trial.effort().objects(), ids.length);
        readings = new long[ids[ids.length - 1] - ids[0] + 1];
        updated = new boolean[readings.length];
        long stored = 0;
        for (int first = 0; first < ids.length; first += CHECK_PAGE) {
            List<T> page = manager.createQuery(byId + " and p.id <= :high", type)
                    .setParameter("low", ids[first])
                    .setParameter("high", ids[Math.min(first + CHECK_PAGE, ids.length) - 1])
                    .getResultList();
            for (T person : page) {
                stored += person.profile().fingerprint();
                readings[person.id() - ids[0]] = person.read();
            }
            manager.clear();
        }
        expect("The checksum of all fields after Persist", fingerprint, stored);
    }

    @Override
    public void retrieve(EntityManager manager, int first, int count) {
        int found = 0;
        for (T person : select(manager, first, count)) {
            expectAtLeast("A retrieved id", ids[first], person.id());
            read(person);
            found++;
        }
        expect("The size of a retrieved batch", count, found);
    }

    @Override
    public void query(EntityManager manager, SplittableRandom random) {
        String prefix = Profile.letters(random, shortestPrefix, shortestPrefix + 1);
        int found = 0;
        for (T person : manager.createQuery(byName, type)
                .setParameter("pattern", prefix + "%")
                .getResultList()) {
            read(person);
            found++;
        }
        expect("The number of last names with a prefix", prefixes.count(prefix), found);
    }

    @Override
    public void update(EntityManager manager, int first, int count) {
        long now = System.currentTimeMillis();
        int found = 0;
        for (T person : select(manager, first, count)) {
            person.logIn(now);
            updated[person.id() - ids[0]] = true;
            found++;
        }
        expect("The size of an updated batch", count, found);
    }

    @Override
    public void checkUpdated(EntityManager manager, long changes) {
        expect("The sum of logins after Update", logins + changes, number(manager, "select sum(p.loginCount)" + from));
        long expected = 0;
        for (boolean changed : updated) {
            expected += changed ? 1 : 0;
        }
        long recent = manager.createQuery("select count(p)" + from + " where p.lastLogin >= :day", Long.class)
                .setParameter("day", Date.valueOf(Profile.END_OF_HISTORY))
                .getSingleResult();
        expect("The number of recent logins after Update", expected, recent);
    }

    @Override
    public void remove(EntityManager manager, int first, int count) {
        int found = 0;
        for (T person : select(manager, first, count)) {
            manager.remove(person);
            found++;
        }
        expect("The size of a removed batch", count, found);
    }

    @Override
    public void checkRemoved(EntityManager manager) {
        expect("The number of people after Remove", 0, number(manager, "select count(p)" + from));
    }

    private List<T> select(EntityManager manager, int first, int count) {
        return manager.createQuery(byId, type)
                .setParameter("low", ids[first])
                .setMaxResults(count)
                .getResultList();
    }

    private void read(T person) {
        expect("The checksum of a person's fields", readings[person.id() - ids[0]], person.read());
    }

    private static long number(EntityManager manager, String query) {
        return manager.createQuery(query, Long.class).getSingleResult();
    }
}
