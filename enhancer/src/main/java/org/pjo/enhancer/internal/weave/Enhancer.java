package org.pjo.enhancer.internal.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Decides what each class file needs, and has it rewritten. Thread-safe.
 *
 * <p>Every instance field of an entity or mapped superclass is guarded, whatever the mapping says of it. The provider
 * decides at run time which fields are loaded, so one enhanced class serves any mapping and any access type.
 * Embeddables are left alone: they are reached through a guarded field of their owner.
 */
public final class Enhancer {
    private static final Outcome UNRELATED = new Outcome.Unrelated();

    private final Scope scope;
    private final Map<String, ClassSummary> summaries = new ConcurrentHashMap<>();
    private final Map<String, Boolean> managed = new ConcurrentHashMap<>();
    private final Map<String, Boolean> enhanceable = new ConcurrentHashMap<>();

    public Enhancer(Scope scope) {
        this.scope = scope;
    }

    /** Enhances one class file, if it needs it and that is safe. */
    public Outcome enhance(String name, byte[] bytes) {
        try {
            ClassReader reader = new ClassReader(bytes);
            ConstantPool pool = new ConstantPool(reader, bytes);
            if (pool.mentionsEntityAnnotation() || scope.isListed(reader.getClassName())) {
                ClassSummary summary = ClassSummary.of(reader);
                if (isManaged(summary)) {
                    return entity(reader, summary);
                }
            }
            if (pool.hasNestMembers()) {
                // They usually come next, and this spares them a read of their host's class file.
                managed.put(name, false);
            }
            return nestmate(reader, pool);
        } catch (Refusal refusal) {
            return refused(name, refusal.getMessage());
        } catch (RuntimeException | LinkageError e) {
            return refused(name, "its class file cannot be rewritten (" + e + ")");
        }
    }

    /** The superclasses of a class that are not part of the JDK, topmost first, as far as they can be read. */
    public List<String> superclasses(String name) {
        return superclasses(summary(name));
    }

    private List<String> superclasses(@Nullable ClassSummary start) {
        List<String> chain = new ArrayList<>();
        for (ClassSummary type = start; type != null; ) {
            String parent = type.applicationSuperclass();
            if (parent == null || chain.contains(parent)) {
                break;
            }
            chain.add(0, parent);
            type = summary(parent);
        }
        return chain;
    }

    private static Outcome refused(String name, @Nullable String reason) {
        return new Outcome.Refused(Names.dotted(name) + " is not enhanced, because " + reason + ".");
    }

    private Outcome entity(ClassReader reader, ClassSummary summary) throws Refusal {
        if (summary.implementsDirectly(Names.ENHANCED)) {
            return new Outcome.AlreadyDone(true);
        }
        if (summary.version() < Opcodes.V1_8) {
            throw new Refusal("it was compiled for a Java older than 8");
        }
        List<ClassSummary> hierarchy = new ArrayList<>(List.of(summary));
        String enhancedParent = null;
        for (String name : superclasses(summary)) {
            ClassSummary parent = summary(name);
            if (parent == null) {
                throw new Refusal("its superclass " + Names.dotted(name) + " is not on the class path");
            }
            hierarchy.add(parent);
            if (parent.implementsDirectly(Names.ENHANCED) || willBeEnhanced(name)) {
                enhancedParent = name;
            } else if (isManaged(parent)) {
                throw new Refusal("its superclass " + Names.dotted(name) + " is not");
            }
        }
        boolean replacesItself = false;
        for (ClassSummary type : hierarchy) {
            if (type.implementsDirectly(Names.PERSISTABLE)) {
                throw new Refusal("DataNucleus's own enhancer has already changed " + Names.dotted(type.name()));
            }
            replacesItself |= type.declares(Names.WRITE_REPLACE + Names.RETURNS_OBJECT);
        }
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        Contract contract = new Contract(summary, enhancedParent);
        contract.requireNoClash();
        EntityWeaver weaver = new EntityWeaver(writer, summary, contract, reader, !replacesItself);
        reader.accept(new FieldRewriter(weaver, summary, true, this::isManaged), 0);
        return new Outcome.Rewritten(writer.toByteArray(), true);
    }

    private Outcome nestmate(ClassReader reader, ConstantPool pool) {
        boolean usesEntity = false;
        for (String owner : pool.nestmatesUsed()) {
            usesEntity |= isManaged(owner);
        }
        if (!usesEntity) {
            return UNRELATED;
        }
        if (pool.mentionsEnhanced() && FieldRewriter.hasRewritten(reader)) {
            return new Outcome.AlreadyDone(false);
        }
        ClassSummary summary = ClassSummary.of(reader);
        if (summary.version() < Opcodes.V1_8) {
            return UNRELATED;
        }
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        FieldRewriter rewriter = new FieldRewriter(writer, summary, false, this::isManaged);
        reader.accept(rewriter, 0);
        return rewriter.changedAnything() ? new Outcome.Rewritten(writer.toByteArray(), false) : UNRELATED;
    }

    private boolean willBeEnhanced(String name) {
        Enhancer responsible = scope.enhancerOf(name);
        return responsible != null && responsible.canEnhance(name);
    }

    /** Only a trial tells for certain: a method may grow too large, for one. */
    private boolean canEnhance(String name) {
        Boolean known = enhanceable.get(name);
        if (known == null) {
            byte[] bytes = isManaged(name) ? scope.read(name) : null;
            known = bytes != null && enhance(name, bytes) instanceof Outcome.Rewritten;
            enhanceable.put(name, known);
        }
        return known;
    }

    private boolean isManaged(String name) {
        Boolean known = managed.get(name);
        if (known == null) {
            ClassSummary summary = name.startsWith("java/") ? null : read(name);
            known = summary != null && isManaged(summary);
            managed.put(name, known);
        }
        return known;
    }

    private boolean isManaged(ClassSummary summary) {
        return summary.isPlainClass() && (summary.isAnnotated() || scope.isListed(summary.name()));
    }

    private @Nullable ClassSummary summary(String name) {
        ClassSummary known = summaries.get(name);
        if (known == null) {
            known = read(name);
            if (known != null) {
                summaries.put(name, known);
            }
        }
        return known;
    }

    private @Nullable ClassSummary read(String name) {
        byte[] bytes = scope.read(name);
        return bytes == null ? null : ClassSummary.of(new ClassReader(bytes));
    }
}
