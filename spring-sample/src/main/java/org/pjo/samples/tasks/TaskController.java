package org.pjo.samples.tasks;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.core.PropertyReferenceException;
import org.springframework.data.domain.Pageable;
import org.springframework.data.web.PagedModel;
import org.springframework.data.web.SortDefault;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Views are made outside transactions, so their lazy loads rely on open-in-view. */
@RestController
class TaskController {
    record NewProject(@NotBlank @Size(max = 80) String name) {}

    record NewTask(
            @NotBlank @Size(max = 200) String title,
            @NotNull LocalDate due) {}

    record TaskView(Long id, String project, String title, LocalDate due, boolean done) {
        static TaskView of(Task task) {
            return new TaskView(
                    task.getId(), task.getProject().getName(), task.getTitle(), task.getDue(), task.isDone());
        }
    }

    record ProjectView(Long id, String name, List<TaskView> tasks) {
        static ProjectView of(Project project) {
            return new ProjectView(
                    project.getId(),
                    project.getName(),
                    project.getTasks().stream().map(TaskView::of).toList());
        }
    }

    private final Projects projects;
    private final Tasks tasks;

    TaskController(Projects projects, Tasks tasks) {
        this.projects = projects;
        this.tasks = tasks;
    }

    @GetMapping({"/", "/projects"})
    List<Projects.Progress> progress() {
        return projects.progress();
    }

    @PostMapping("/projects")
    @ResponseStatus(HttpStatus.CREATED)
    ProjectView start(@Valid @RequestBody NewProject project) {
        return ProjectView.of(projects.save(new Project(project.name())));
    }

    @GetMapping("/projects/{id}")
    ProjectView project(@PathVariable long id) {
        return ProjectView.of(found(projects.findById(id), "project", id));
    }

    @DeleteMapping("/projects/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void abandon(@PathVariable long id) {
        projects.deleteById(id);
    }

    @PostMapping("/projects/{id}/tasks")
    @ResponseStatus(HttpStatus.CREATED)
    TaskView add(@PathVariable long id, @Valid @RequestBody NewTask task) {
        return TaskView.of(tasks.save(new Task(found(projects.findById(id), "project", id), task.title(), task.due())));
    }

    @GetMapping("/tasks")
    PagedModel<TaskView> open(@RequestParam(defaultValue = "") String words, @SortDefault("due") Pageable page) {
        return new PagedModel<>(
                tasks.findByDoneFalseAndTitleContainingIgnoreCase(words, page).map(TaskView::of));
    }

    @PostMapping("/tasks/{id}/done")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Transactional
    public void finish(@PathVariable long id) {
        found(tasks.findById(id), "task", id).finish();
    }

    @ExceptionHandler({DataIntegrityViolationException.class, OptimisticLockingFailureException.class})
    ProblemDetail conflict() {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.CONFLICT, "That name is taken, or the data has just changed.");
    }

    @ExceptionHandler
    ProblemDetail unknownOrder(PropertyReferenceException unknown) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, "Cannot sort by " + unknown.getPropertyName() + ".");
    }

    private static <T> T found(Optional<T> result, String kind, long id) {
        return result.orElseThrow(
                () -> new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no " + kind + " " + id + "."));
    }
}
