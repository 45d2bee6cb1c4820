package org.pjo.samples.tasks;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.LocalDate;

@Entity
@Table(indexes = @Index(columnList = "done, due"))
@SuppressWarnings("NullAway.Init") // The provider fills the fields.
class Task {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @Version
    private int version;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Project project;

    @Column(nullable = false, length = 200)
    private String title;

    private LocalDate due;
    private boolean done;

    protected Task() {}

    Task(Project project, String title, LocalDate due) {
        this.project = project;
        this.title = title;
        this.due = due;
    }

    public Long getId() {
        return id;
    }

    public Project getProject() {
        return project;
    }

    public String getTitle() {
        return title;
    }

    public LocalDate getDue() {
        return due;
    }

    public boolean isDone() {
        return done;
    }

    public void finish() {
        done = true;
    }
}
