package org.pjo.enhancer.internal.weave;

import java.util.List;
import org.datanucleus.enhancement.Persistable;
import org.datanucleus.metadata.AbstractMemberMetaData;
import org.datanucleus.metadata.ClassMetaData;
import org.datanucleus.metadata.ClassPersistenceModifier;
import org.datanucleus.metadata.FieldMetaData;
import org.datanucleus.metadata.FieldPersistenceModifier;
import org.datanucleus.metadata.FileMetaData;
import org.datanucleus.metadata.IdentityType;
import org.datanucleus.metadata.PackageMetaData;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.weave.ClassSummary.InstanceField;

/**
 * One class as DataNucleus's enhancer is told of it. It is not detachable, which would add a serialised field, and has
 * no key of its own, since ids are the provider's business.
 */
final class EntityMetadata extends ClassMetaData {
    private static final long serialVersionUID = 1L;

    private final AbstractMemberMetaData[] fields;
    private final @Nullable String enhancedParent;

    EntityMetadata(ClassSummary summary, @Nullable String enhancedParent, StandIns standIns) {
        super(packageOf(summary.name()), simpleName(summary.name()));
        this.enhancedParent = enhancedParent == null ? null : Names.dotted(enhancedParent);
        persistenceModifier = ClassPersistenceModifier.PERSISTENCE_CAPABLE;
        identityType = IdentityType.NONDURABLE;
        detachable = false;
        isAbstract = summary.isAbstract();
        if (enhancedParent != null) {
            ClassMetaData parentMetadata = new ClassMetaData(packageOf(enhancedParent), simpleName(enhancedParent));
            parentMetadata.setDetachable(false);
            pcSuperclassMetaData = parentMetadata;
        }
        List<InstanceField> declared = summary.fields();
        fields = new AbstractMemberMetaData[declared.size()];
        for (int i = 0; i < fields.length; i++) {
            InstanceField field = declared.get(i);
            fields[i] = new GuardedField(this, field.name(), standIns.ofDescriptor(field.descriptor()), i);
        }
    }

    private static PackageMetaData packageOf(String name) {
        return new FileMetaData()
                .newPackageMetaData(Names.dotted(name.substring(0, Math.max(0, name.lastIndexOf('/')))));
    }

    private static String simpleName(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    @Override
    public boolean isPopulated() {
        return true;
    }

    @Override
    public boolean isInitialised() {
        return true;
    }

    @Override
    public @Nullable String getPersistableSuperclass() {
        return enhancedParent;
    }

    @Override
    public AbstractMemberMetaData[] getManagedMembers() {
        return fields;
    }

    @Override
    public int getNoOfManagedMembers() {
        return fields.length;
    }

    @Override
    public boolean isRootInstantiableClass() {
        return false;
    }

    /** A field whose accessors ask the state manager only while the entity's flags say that something is missing. */
    private static final class GuardedField extends FieldMetaData {
        private static final long serialVersionUID = 1L;

        GuardedField(EntityMetadata owner, String name, Class<?> fieldType, int number) {
            super(owner, name);
            type = fieldType;
            fieldId = number;
            persistenceModifier = FieldPersistenceModifier.PERSISTENT;
            persistenceFlags = Persistable.CHECK_READ | Persistable.CHECK_WRITE;
        }

        @Override
        public boolean isPrivate() {
            return true;
        }

        @Override
        public boolean isProtected() {
            return false;
        }

        @Override
        public boolean isPublic() {
            return false;
        }
    }
}
