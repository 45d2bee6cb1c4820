package org.pjo.enhancer.internal.agent;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.ToIntFunction;

/**
 * The entry points of the agent jar, and the only class in it that the application can see.
 *
 * <p>The JVM puts an agent's jar on the class path. The enhancer, ASM and DataNucleus therefore lie in a folder of the
 * jar and run in a class loader of their own, where they cannot meet the application's copies.
 */
public final class Agent {
    private static final String FOLDER = "META-INF/pjo-enhancer/";
    private static final String TRANSFORMER = "org.pjo.enhancer.internal.agent.LoadTimeTransformer";
    private static final String COMMAND = "org.pjo.enhancer.internal.command.EnhanceCommand";

    private Agent() {}

    /** Run by {@code -javaagent}. */
    public static void premain(String options, Instrumentation instrumentation)
            throws IOException, ReflectiveOperationException {
        if (options != null && !options.isEmpty()) {
            System.err.println("The PJO agent has no options, and ignores '" + options + "'.");
        }
        Object transformer =
                isolated(TRANSFORMER).getConstructor(Instrumentation.class).newInstance(instrumentation);
        instrumentation.addTransformer((ClassFileTransformer) transformer);
    }

    /** Run by {@code java -jar}. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        @SuppressWarnings("unchecked")
        var command =
                (ToIntFunction<String[]>) isolated(COMMAND).getConstructor().newInstance();
        System.exit(command.applyAsInt(arguments));
    }

    private static Class<?> isolated(String name) throws IOException, ClassNotFoundException {
        String path = name.replace('.', '/') + ".class";
        URL hidden = Agent.class.getResource("/" + FOLDER + path);
        if (hidden == null) {
            // Not the agent jar: the enhancer and its libraries are on the class path, as in an IDE.
            return Class.forName(name);
        }
        String location = hidden.toString();
        URL[] folder = {
            URI.create(location.substring(0, location.length() - path.length())).toURL()
        };
        return new URLClassLoader("pjo-enhancer", folder, ClassLoader.getPlatformClassLoader()).loadClass(name);
    }
}
