package org.pjo.context.random;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

@Entity
@Inheritance(strategy = InheritanceType.JOINED)
class Task implements Serializable {
    private static final long serialVersionUID = 1L;

    @Id
    private long id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Project project;

    @ElementCollection
    private final Set<String> tags = new HashSet<>();

    Task() {}

    Task(long id) {
        this.id = id;
    }

    long getId() {
        return id;
    }

    void setProject(Project project) {
        this.project = project;
    }

    void toggle(String tag) {
        if (!tags.remove(tag)) {
            tags.add(tag);
        }
    }

    String describe() {
        return id + " of " + project.getId() + new TreeSet<>(tags);
    }

    @Entity(name = "Bug")
    static class Bug extends Task {
        private static final long serialVersionUID = 1L;

        private int edits;

        Bug() {}

        Bug(long id) {
            super(id);
        }

        @Override
        void toggle(String tag) {
            super.toggle(tag);
            edits++;
        }

        @Override
        String describe() {
            return super.describe() + " edited " + edits;
        }
    }
}
