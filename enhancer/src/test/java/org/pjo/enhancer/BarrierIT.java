package org.pjo.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Durable roots in real JVMs, which halt with no warning after their writes. */
class BarrierIT {
    private static final String STATE = """
            @Storable class State {
                boolean z; byte b; char c; short s; int i; long j; float f; double d; Object o; State next;
                boolean[] zs = new boolean[2]; byte[] bs = new byte[2]; char[] cs = new char[2]; short[] ss = new short[2];
                int[] is = new int[200_000]; long[] js = new long[2]; float[] fs = new float[2]; double[] ds = new double[3];
                String[] os = new String[10_000];
                List<String> list = new ArrayList<>();
                State() {}
                State(State parent) { parent.next = this; i = 42; }
                public String toString() {
                    return Arrays.deepToString(new Object[] {z, b, c + 0, s, i, j, f, d, o, next == null ? null : next.i,
                            zs, bs, cs[1] + 0, ss, is[150_000], is[505], is[506], js, fs, ds, os[9_999], list});
                }
            }""";

    private static final String MAIN = """
            public class Main {
                @DurableRoot static State state;
                @DurableRoot static long runs;

                public static void main(String[] arguments) {
                    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
                    DurableRoots heap = DurableRoots.recover(java.nio.file.Path.of("heap"), HeapOptions.DEFAULT.withStrict(true), () -> {
                        state = new State();
                        runs = 100;
                        if (arguments[0].equals("die")) Runtime.getRuntime().halt(0);
                    }, Main.class);
                    runs++;
                    State x = state;
                    switch (arguments[0]) {
                        case "write" -> {
                            x.z = true; x.b = 1; x.c = 2; x.s = 3; x.i = 4; x.j = 5; x.f = 6; x.d = 7; x.o = "o"; new State(x);
                            x.zs[1] = true; x.bs[1] = 1; x.cs[1] = 2; x.ss[1] = 3; x.is[150_000]++; x.js[1] = 5; x.fs[1] = 6; x.os[9_999] = "last";
                            System.arraycopy(new int[] {8, 9}, 0, x.is, 505, 2);
                            Arrays.fill(x.ds, 1, 3, 7);
                            x.list.add("unseen");
                            fails(() -> x.is[-1] = 0);
                            fails(() -> ((Object[]) x.os)[0] = 1);
                        }
                        case "refuse" -> {
                            fails(() -> x.o = new Thread());
                            fails(() -> Other.unlisted = 1);
                            fails(() -> heap.transaction(() -> { state = null; x.i = -1; throw new IllegalStateException(); }));
                            heap.transaction(() -> x.list.add("committed"));
                        }
                        case "exit" -> { x.list.add("at exit"); return; }
                        case "threads" -> java.util.stream.IntStream.range(0, 4000).parallel().forEach(i -> { synchronized (x) { x.j++; } });
                        default -> {}
                    }
                    System.out.println(heap.wasRecovered() + " " + runs + " " + state);
                    Runtime.getRuntime().halt(0);
                }

                static void fails(Runnable write) {
                    try { write.run(); } catch (RuntimeException e) { System.out.println(e.getClass().getSimpleName()); }
                }
            }""";

    private static final String OTHER = "class Other { @DurableRoot static int unlisted; }";

    private static final String WRITTEN =
            "[true, 1, 2, 3, 4, %d, 6.0, 7.0, o, 42, [false, true], [0, 1], 2, [0, 3], 1, 8, 9, [0, 5], [0.0, 6.0], [0.0, 7.0, 7.0], last, %s]";

    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachWriteReachesTheHeap(boolean agent) throws Exception {
        Application application = new Application(root).compile(STATE, MAIN, OTHER);
        if (!agent) {
            assertThat(application
                            .command(application.classes().toString())
                            .quietOutput()
                            .get(0))
                    .endsWith("write barriers: 3.");
            assertThat(application
                            .command(application.classes().toString())
                            .quietOutput()
                            .get(0))
                    .doesNotContain("barriers");
        }
        List<String> output = new ArrayList<>();
        for (String step : List.of("die", "write", "refuse", "exit", "threads", "read")) {
            output.addAll((agent ? application.runWithAgent(step) : application.run(step)).quietOutput());
        }
        assertThat(output)
                .containsExactly(
                        "ArrayIndexOutOfBoundsException",
                        "ArrayStoreException",
                        "false 101 " + WRITTEN.formatted(5, "[unseen]"),
                        "HeapException",
                        "HeapException",
                        "IllegalStateException",
                        "true 102 " + WRITTEN.formatted(5, "[committed]"),
                        "true 104 " + WRITTEN.formatted(4005, "[committed, at exit]"),
                        "true 105 " + WRITTEN.formatted(4005, "[committed, at exit]"));
    }

    @Test
    void withoutBarriersRecoveryRefusesToStart() throws Exception {
        assertThat(new Application(root).compile(STATE, MAIN, OTHER).run("read").err())
                .contains("has no write barrier", "-javaagent");
        assertThat(root.resolve("heap")).doesNotExist();
    }
}
