package org.pjo.store.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.objects.HeapOptions;
import org.pjo.heap.objects.ObjectHeap;
import org.pjo.store.HeapTools;
import org.pjo.store.Seeds;

/** Random changes to a graph, between the collector's smallest steps. The Java objects are the model. */
class RandomGraphTest {
    private static final int ROUNDS = Integer.getInteger("graph.rounds", 30);

    @TempDir
    Path directory;

    private Random random;

    /** Some are reachable, some are garbage that the application still holds, and some were collected long ago. */
    private final List<Node> held = new ArrayList<>();

    static final class Node {
        int name;
        String text;
        Node[] next = new Node[0];
    }

    @Test
    void whatIsReachableSurvivesAndNothingElse() {
        random = new Random(Seeds.next("RandomGraphTest"));
        HeapOptions options = HeapOptions.DEFAULT
                .withDurability(Durability.PROCESS)
                .withCollector(new CollectorSettings(Duration.ofNanos(1), 0, true));
        String expected = null;
        for (int life = 0; life < 3; life++) {
            try (ObjectHeap heap = ObjectHeap.open(directory, options);
                    SharedHeap shared = SharedHeap.open(directory, Durability.PROCESS)) {
                Node root = life == 0 ? new Node() : heap.getRoot("root", Node.class);
                assertThat(life == 0 || describe(root).equals(expected))
                        .as("the graph came back")
                        .isTrue();
                heap.setRoot("root", root);
                held.clear();
                held.addAll(reachable(root));
                for (int round = 0; round < ROUNDS; round++) {
                    IntStream.range(0, 30).forEach(change -> change(heap, root));
                    shared.collector().collect(done -> {
                        if (random.nextInt(40) == 0) {
                            change(heap, root);
                        }
                    });
                    assertThat(HeapTools.check(directory, done -> {}).problems())
                            .isEmpty();
                }
                heap.flush();
                heap.compact();
                assertThat(HeapTools.info(directory).objects())
                        .as("objects with garbage")
                        .isEqualTo(HeapTools.check(directory, done -> {}).objects());
                expected = describe(root);
            }
        }
    }

    private void change(ObjectHeap heap, Node root) {
        List<Node> reachable = reachable(root);
        Node node =
                reachable.get(random.nextInt(random.nextBoolean() ? reachable.size() : Math.min(3, reachable.size())));
        if (random.nextInt(10) == 0) {
            String before = describe(root);
            assertThatThrownBy(() -> heap.transaction(() -> {
                        mutate(node, reachable.size());
                        throw new IllegalStateException();
                    }))
                    .isInstanceOf(IllegalStateException.class);
            assertThat(describe(root).equals(before)).as("rolled back").isTrue();
        } else {
            mutate(node, reachable.size());
            heap.save(node, node.next);
        }
    }

    private void mutate(Node node, int size) {
        node.text = "t".repeat(random.nextInt(random.nextInt(20) == 0 ? 9000 : 100));
        if (random.nextInt(3) > 0) {
            node.next = Arrays.copyOf(node.next, random.nextInt(size < 300 && random.nextInt(4) == 0 ? 80 : 4));
        }
        for (int i = 0; i < node.next.length; i++) {
            if (node.next[i] == null || random.nextInt(4) == 0) {
                node.next[i] = random.nextInt(8) == 0 ? held.get(random.nextInt(held.size())) : fresh();
            }
        }
    }

    private Node fresh() {
        Node node = new Node();
        node.name = random.nextInt();
        held.add(node);
        return node;
    }

    private static List<Node> reachable(Node root) {
        List<Node> found = new ArrayList<>(List.of(root));
        Set<Node> seen = new HashSet<>(found);
        for (int i = 0; i < found.size(); i++) {
            Arrays.stream(found.get(i).next).filter(seen::add).forEach(found::add);
        }
        return found;
    }

    private static String describe(Node root) {
        return reachable(root).stream()
                .map(node -> node.name
                        + node.text
                        + Arrays.stream(node.next).map(next -> next.name).toList())
                .collect(Collectors.joining());
    }
}
