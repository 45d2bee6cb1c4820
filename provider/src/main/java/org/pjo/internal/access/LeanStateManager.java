package org.pjo.internal.access;

import java.util.Objects;
import org.datanucleus.enhancement.Detachable;
import org.datanucleus.enhancement.ExecutionContextReference;
import org.datanucleus.enhancement.Persistable;
import org.datanucleus.enhancement.StateManager;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.contract.FieldGuard;

/**
 * DataNucleus's state manager, reduced to one duty: a field is loaded before it is used.
 *
 * <p>An enhanced class calls it only while some field is missing. It does not track writes, because reflection would
 * get past it: a flush finds changes by comparison, as it does for plain classes.
 */
abstract class LeanStateManager implements FieldGuard {
    /** The value on its way into or out of the entity, which the contract hands over in two calls. */
    private @Nullable Object inTransit;

    /** Whether any field is still to be loaded. */
    abstract boolean isIncomplete();

    /** Loads the field with this number, unless it is loaded. */
    abstract void beforeRead(int field);

    /** Does what must be done before the field with this number is overwritten. */
    abstract void beforeWrite(int field);

    @Override
    public final byte replacingFlags(Persistable entity) {
        return isIncomplete() ? Persistable.LOAD_REQUIRED : Persistable.READ_WRITE_OK;
    }

    @Override
    public final @Nullable StateManager replacingStateManager(Persistable entity, @Nullable StateManager next) {
        return next;
    }

    /** Loads the field in place, so the entity goes on to read it as it always does. */
    @Override
    public final boolean isLoaded(Persistable entity, int field) {
        beforeRead(field);
        return true;
    }

    @Override
    public final void makeDirty(Persistable entity, String field) {
        beforeAccess(entity, field);
    }

    private void set(Persistable entity, int field, @Nullable Object value) {
        beforeWrite(field);
        inTransit = value;
        entity.dnReplaceField(field);
        inTransit = null;
    }

    private Object primitive() {
        return Objects.requireNonNull(inTransit);
    }

    @Override
    public final void setBooleanField(Persistable entity, int field, boolean current, boolean value) {
        set(entity, field, value);
    }

    @Override
    public final boolean replacingBooleanField(Persistable entity, int field) {
        return (Boolean) primitive();
    }

    @Override
    public final void providedBooleanField(Persistable entity, int field, boolean value) {
        inTransit = value;
    }

    @Override
    public final void setCharField(Persistable entity, int field, char current, char value) {
        set(entity, field, value);
    }

    @Override
    public final char replacingCharField(Persistable entity, int field) {
        return (Character) primitive();
    }

    @Override
    public final void providedCharField(Persistable entity, int field, char value) {
        inTransit = value;
    }

    @Override
    public final void setByteField(Persistable entity, int field, byte current, byte value) {
        set(entity, field, value);
    }

    @Override
    public final byte replacingByteField(Persistable entity, int field) {
        return (Byte) primitive();
    }

    @Override
    public final void providedByteField(Persistable entity, int field, byte value) {
        inTransit = value;
    }

    @Override
    public final void setShortField(Persistable entity, int field, short current, short value) {
        set(entity, field, value);
    }

    @Override
    public final short replacingShortField(Persistable entity, int field) {
        return (Short) primitive();
    }

    @Override
    public final void providedShortField(Persistable entity, int field, short value) {
        inTransit = value;
    }

    @Override
    public final void setIntField(Persistable entity, int field, int current, int value) {
        set(entity, field, value);
    }

    @Override
    public final int replacingIntField(Persistable entity, int field) {
        return (Integer) primitive();
    }

    @Override
    public final void providedIntField(Persistable entity, int field, int value) {
        inTransit = value;
    }

    @Override
    public final void setLongField(Persistable entity, int field, long current, long value) {
        set(entity, field, value);
    }

    @Override
    public final long replacingLongField(Persistable entity, int field) {
        return (Long) primitive();
    }

    @Override
    public final void providedLongField(Persistable entity, int field, long value) {
        inTransit = value;
    }

    @Override
    public final void setFloatField(Persistable entity, int field, float current, float value) {
        set(entity, field, value);
    }

    @Override
    public final float replacingFloatField(Persistable entity, int field) {
        return (Float) primitive();
    }

    @Override
    public final void providedFloatField(Persistable entity, int field, float value) {
        inTransit = value;
    }

    @Override
    public final void setDoubleField(Persistable entity, int field, double current, double value) {
        set(entity, field, value);
    }

    @Override
    public final double replacingDoubleField(Persistable entity, int field) {
        return (Double) primitive();
    }

    @Override
    public final void providedDoubleField(Persistable entity, int field, double value) {
        inTransit = value;
    }

    @Override
    public final void setStringField(Persistable entity, int field, @Nullable String current, @Nullable String value) {
        set(entity, field, value);
    }

    @Override
    public final @Nullable String replacingStringField(Persistable entity, int field) {
        return (String) inTransit;
    }

    @Override
    public final void providedStringField(Persistable entity, int field, @Nullable String value) {
        inTransit = value;
    }

    @Override
    public final void setObjectField(Persistable entity, int field, @Nullable Object current, @Nullable Object value) {
        set(entity, field, value);
    }

    @Override
    public final @Nullable Object replacingObjectField(Persistable entity, int field) {
        return inTransit;
    }

    @Override
    public final void providedObjectField(Persistable entity, int field, @Nullable Object value) {
        inTransit = value;
    }

    @Override
    public final boolean isDirty(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final boolean isTransactional(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final boolean isPersistent(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final boolean isNew(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final boolean isDeleted(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final Object getObjectId(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final Object getTransactionalObjectId(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final Object getVersion(Persistable entity) {
        throw askJpa();
    }

    @Override
    public final ExecutionContextReference getExecutionContextReference() {
        throw askJpa();
    }

    @Override
    public final Object[] replacingDetachedState(Detachable entity, Object[] state) {
        return state;
    }

    private static UnsupportedOperationException askJpa() {
        return new UnsupportedOperationException(
                "PJO does not answer DataNucleus's life cycle questions. Ask the EntityManager or PersistenceUnitUtil.");
    }
}
