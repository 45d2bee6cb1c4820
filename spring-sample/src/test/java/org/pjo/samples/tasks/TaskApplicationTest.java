package org.pjo.samples.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

@SpringBootTest(properties = "pjo.heap=mem:tasks")
@AutoConfigureMockMvc
class TaskApplicationTest {
    @Autowired
    private MockMvcTester web;

    @Autowired
    private Projects projects;

    private String garden;

    private MvcTestResult post(String path, String json) {
        return web.post()
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .content(json.replace('\'', '"'))
                .exchange();
    }

    @BeforeEach
    void plan() {
        projects.deleteAll();
        assertThat(post("/projects", "{'name': 'Garden'}")).hasStatus(HttpStatus.CREATED);
        garden = "/projects/" + projects.progress().get(0).id();
        post(garden + "/tasks", "{'title': 'Plant beans', 'due': '2030-05-01'}");
        post(garden + "/tasks", "{'title': 'Dig the bed', 'due': '2030-04-01'}");
    }

    @Test
    void aViewLoadsTheTasksOfAProjectLazily() {
        assertThat(web.get().uri(garden))
                .bodyJson()
                .extractingPath("$.tasks[*].title")
                .isEqualTo(List.of("Dig the bed", "Plant beans"));
    }

    @Test
    void searchesInPages() {
        assertThat(web.get().uri("/tasks?words=BE&size=1&page=1"))
                .bodyJson()
                .isLenientlyEqualTo("{content: [{title: 'Plant beans', project: 'Garden'}], page: {totalElements: 2}}");
    }

    @Test
    void aFinishedTaskNoLongerCounts(@Autowired Tasks tasks) {
        assertThat(post("/tasks/" + tasks.findAll().get(0).getId() + "/done", ""))
                .hasStatus(HttpStatus.NO_CONTENT);
        assertThat(web.get().uri("/projects")).bodyJson().isLenientlyEqualTo("[{name: 'Garden', open: 1}]");
    }

    @Test
    void abandoningAProjectDeletesItsTasks(@Autowired Tasks tasks) {
        assertThat(web.delete().uri(garden)).hasStatus(HttpStatus.NO_CONTENT);
        assertThat(web.get().uri(garden)).hasStatus(HttpStatus.NOT_FOUND);
        assertThat(tasks.count()).isZero();
    }

    @Test
    void refusesBadInput() {
        assertThat(post("/projects", "{'name': 'Garden'}")).hasStatus(HttpStatus.CONFLICT);
        assertThat(post("/projects", "{'name': ' '}")).hasStatus(HttpStatus.BAD_REQUEST);
        assertThat(web.get().uri("/tasks?sort=colour")).hasStatus(HttpStatus.BAD_REQUEST);
        assertThat(projects.count()).isEqualTo(1);
    }

    @Test
    void actuatorShowsTheHeap() {
        assertThat(web.get().uri("/actuator/health"))
                .bodyJson()
                .isLenientlyEqualTo("{status: 'UP', components: {pjo: {status: 'UP'}, db: {status: 'UP'}}}");
        assertThat(web.get().uri("/actuator/metrics/pjo.commits"))
                .bodyJson()
                .extractingPath("$.measurements[0].value")
                .convertTo(Double.class)
                .satisfies(commits -> assertThat(commits).isGreaterThanOrEqualTo(3));
    }
}
