package org.pjo.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.pjo.heap.internal.jit.NotInlined;

class InliningTest {
    private static final String MARK = Type.getDescriptor(NotInlined.class);

    @Test
    void everyMarkedMethodIsTooLongForThisJvmToInline() throws IOException {
        int longestInlined = Integer.parseInt(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("FreqInlineSize")
                .getValue());
        Map<String, Integer> lengths = new TreeMap<>();
        for (ReactorModule module : ReactorModule.inReactor()) {
            for (JavaClass type : module.classes()) {
                measureMarked(type, lengths);
            }
        }
        assertThat(lengths)
                .isNotEmpty()
                .allSatisfy((method, length) -> assertThat(length)
                        .as("The length of %s, whose module needs the execution 'pad' of the root POM", method)
                        .isGreaterThan(longestInlined));
    }

    private static void measureMarked(JavaClass type, Map<String, Integer> lengths) throws IOException {
        ClassNode node = new ClassNode();
        try (InputStream bytes = type.getSource().orElseThrow().getUri().toURL().openStream()) {
            new ClassReader(bytes).accept(node, 0);
        }
        for (MethodNode method : node.methods) {
            if (method.invisibleAnnotations != null
                    && method.invisibleAnnotations.stream().anyMatch(mark -> mark.desc.equals(MARK))) {
                CodeSizeEvaluator size = new CodeSizeEvaluator(null);
                method.accept(size);
                lengths.put(type.getName() + "." + method.name + method.desc, size.getMaxSize());
            }
        }
    }
}
