package org.pjo.context.random;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** An aggregate with one of each kind of attribute whose changes a flush has to find. */
@Entity
class Project implements Serializable {
    private static final long serialVersionUID = 1L;

    @Id
    private int id;

    @Version
    private Integer version;

    @Column(unique = true)
    private int place;

    private byte[] logo = new byte[2];
    private Budget budget;

    @ManyToOne
    private Person leader;

    @ManyToMany
    private Set<Person> members = new HashSet<>();

    @OneToMany(mappedBy = "project", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<Task> tasks = new ArrayList<>();

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "project_id")
    @OrderColumn
    private List<Step> steps = new ArrayList<>();

    @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true, fetch = FetchType.LAZY)
    private Step goal;

    @ElementCollection
    private List<String> notes = new ArrayList<>();

    @ElementCollection
    private Map<String, Budget> costs = new HashMap<>();

    Project() {}

    Project(int id, int place) {
        this.id = id;
        this.place = place;
    }

    int getId() {
        return id;
    }

    int getPlace() {
        return place;
    }

    void setPlace(int place) {
        this.place = place;
    }

    byte[] getLogo() {
        return logo;
    }

    Budget getBudget() {
        return budget;
    }

    void setBudget(Budget budget) {
        this.budget = budget;
    }

    Person getLeader() {
        return leader;
    }

    void setLeader(Person leader) {
        this.leader = leader;
    }

    Set<Person> getMembers() {
        return members;
    }

    List<Task> getTasks() {
        return tasks;
    }

    List<Step> getSteps() {
        return steps;
    }

    Step getGoal() {
        return goal;
    }

    void setGoal(Step goal) {
        this.goal = goal;
    }

    List<String> getNotes() {
        return notes;
    }

    void setNotes(List<String> notes) {
        this.notes = notes;
    }

    Map<String, Budget> getCosts() {
        return costs;
    }

    void add(Task task) {
        task.setProject(this);
        tasks.add(task);
    }

    /** Returns the tasks by id, since their list has no order of its own. */
    List<Task> sortedTasks() {
        return tasks.stream().sorted(Comparator.comparing(Task::getId)).toList();
    }

    String describe() {
        return "project " + id + " place " + place + " logo " + Arrays.toString(logo) + " budget " + budget
                + " leader " + Person.idOf(leader)
                + " members " + members.stream().map(Person::getId).sorted().toList()
                + " tasks " + sortedTasks().stream().map(Task::describe).toList()
                + " steps " + steps + " goal " + goal + " notes " + notes + " costs " + new TreeMap<>(costs);
    }

    @Embeddable
    static class Budget implements Serializable {
        private static final long serialVersionUID = 1L;

        Integer amount = 0;

        @Override
        public String toString() {
            return "$" + amount;
        }
    }

    @Entity(name = "Step")
    static class Step implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        @GeneratedValue
        private Long id;

        private String text;

        Step() {}

        Step(String text) {
            this.text = text;
        }

        void setText(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
