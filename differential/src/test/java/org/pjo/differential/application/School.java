package org.pjo.differential.application;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A school: a joined hierarchy, a link with attributes of its own, maps, an ordered tree and property access. */
final class School {
    private School() {}

    @MappedSuperclass
    @Access(AccessType.PROPERTY)
    abstract static class Identified<K> {
        private K key;

        @Id
        public K getId() {
            return key;
        }

        public void setId(K id) {
            key = id;
        }
    }

    @Entity(name = "Person")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Person extends Identified<Integer> {
        @Column(nullable = false)
        String name;

        @ElementCollection
        @MapKeyEnumerated(EnumType.STRING)
        Map<DayOfWeek, Hours> hours = new HashMap<>();
    }

    @Embeddable
    record Hours(LocalTime begins, Duration lasts) {}

    @Entity(name = "Teacher")
    static class Teacher extends Person {
        @OneToMany(mappedBy = "teacher")
        @MapKey(name = "title")
        Map<String, Course> courses = new HashMap<>();
    }

    @Entity(name = "Pupil")
    static class Pupil extends Person {
        @OneToMany(mappedBy = "pupil", cascade = CascadeType.ALL, orphanRemoval = true)
        Set<Enrolment> enrolments = new HashSet<>();
    }

    @Entity(name = "Timetable")
    static class Timetable {
        @Id
        int id;

        @ManyToOne
        @JoinColumn(name = "owner", referencedColumnName = "teacher_id")
        @JoinColumn(name = "subject", referencedColumnName = "title")
        Course course;
    }

    @Entity(name = "Course")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"teacher_id", "title"}))
    static class Course extends Identified<String> {
        @Basic
        String title;

        @ManyToOne
        Teacher teacher;

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
        Topic syllabus;
    }

    @Entity(name = "Topic")
    static class Topic {
        @Id
        @GeneratedValue
        Long id;

        String heading;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "parent")
        @OrderColumn
        List<Topic> parts = new ArrayList<>();

        static Topic of(String heading, Topic... parts) {
            Topic topic = new Topic();
            topic.heading = heading;
            topic.parts.addAll(List.of(parts));
            return topic;
        }

        @Override
        public String toString() {
            return heading + List.copyOf(parts);
        }
    }

    @Embeddable
    record Seat(Integer pupilId, String courseId) {}

    @Entity(name = "Enrolment")
    static class Enrolment {
        @EmbeddedId
        Seat seat;

        @ManyToOne
        @MapsId("pupilId")
        Pupil pupil;

        @ManyToOne
        @MapsId("courseId")
        Course course;

        int[] marks;
    }

    static void use(Session school) {
        school.run(School::open);
        school.query("select p.id, p.name, size(p.hours) from Person p order by p.id");
        school.query("select key(h), h.begins, h.lasts from Teacher t join t.hours h order by 1");
        school.query("select e.seat, e.course.teacher.name from Enrolment e");
        school.query("select t.course.id from Timetable t");
        school.see("courses", manager -> manager.find(Teacher.class, 1).courses.get("Algebra").syllabus);
        Course detached = school.call(manager -> {
            Course course = manager.find(Course.class, "ALG");
            assertThat(course.syllabus.toString()).contains("Rings");
            return course;
        });
        detached.syllabus.parts.remove(0);
        detached.syllabus.parts.add(0, Topic.of("Fields", Topic.of("Finite")));
        school.run(manager -> manager.merge(detached));
        school.see("revised", manager -> manager.find(Course.class, "ALG").syllabus);
        school.query("select heading from Topic order by heading");
        school.run(manager -> {
            manager.find(Enrolment.class, new Seat(2, "ALG")).marks[1] = 9;
            manager.find(Person.class, 1).hours.remove(DayOfWeek.MONDAY);
        });
        school.see(
                "changes",
                manager -> List.of(
                        Arrays.toString(manager.find(Enrolment.class, new Seat(2, "ALG")).marks),
                        manager.find(Person.class, 1).hours));
        school.refuses(
                "a teacher with a course",
                manager -> manager.createQuery("delete from Teacher").executeUpdate());
        school.run(manager -> manager.remove(manager.find(Person.class, 2)));
        school.query("select count(*) from Enrolment");
    }

    private static void open(EntityManager manager) {
        Teacher teacher = new Teacher();
        teacher.setId(1);
        teacher.name = "Teacher";
        teacher.hours.put(DayOfWeek.MONDAY, new Hours(LocalTime.of(8, 15), Duration.ofMinutes(90)));
        teacher.hours.put(DayOfWeek.FRIDAY, new Hours(LocalTime.NOON, null));
        Course course = new Course();
        course.setId("ALG");
        course.title = "Algebra";
        course.teacher = teacher;
        course.syllabus = Topic.of("Algebra", Topic.of("Groups", Topic.of("Cyclic")), Topic.of("Rings"));
        Pupil pupil = new Pupil();
        pupil.setId(2);
        pupil.name = "Pupil";
        Enrolment enrolment = new Enrolment();
        enrolment.seat = new Seat(2, "ALG");
        enrolment.pupil = pupil;
        enrolment.course = course;
        enrolment.marks = new int[] {7, 4};
        pupil.enrolments.add(enrolment);
        Timetable timetable = new Timetable();
        timetable.course = course;
        List.of(teacher, course, pupil, timetable).forEach(manager::persist);
    }
}
