package org.pjo.internal.access;

import java.util.function.Supplier;
import org.datanucleus.enhancement.Persistable;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.Enhanced;

/**
 * What a proxy or an enhanced entity knows of its persistence context. The context's entry extends this class, so that
 * an entity costs no second object.
 *
 * <p>A lazy reference is the entity itself, <em>hollow</em>: it holds its id and is filled in place on first use.
 * Whoever fills one, for whatever reason, calls {@link #beginFill}, writes the attributes, takes its snapshot and calls
 * {@link #endFill}.
 */
public abstract class InstanceState extends LeanStateManager {
    private @Nullable Hollow hollow;
    private @Nullable Deferred deferred;
    private boolean filling;
    private boolean linked;

    protected InstanceState() {}

    /** The state that a proxy or an enhanced entity is linked to; null for any other object. */
    public static @Nullable InstanceState of(@Nullable Object instance) {
        Object state = null;
        if (instance instanceof Enhanced entity) {
            state = entity.dnGetStateManager();
        }
        if (state == null && instance instanceof LazyProxy proxy) {
            state = proxy.pjoState();
        }
        // A clone carries the state of its original.
        return state instanceof InstanceState own && own.instance() == instance ? own : null;
    }

    /** The entity that this is the state of. */
    public abstract Object instance();

    /**
     * Fills the hollow instance. Throws {@code EntityNotFoundException} if it has no row, and {@link
     * References#detached} if it is no longer managed.
     */
    protected abstract void load();

    /** Hears that a {@linkplain #defer deferred} field has been decoded: the snapshot has to take the value. */
    protected void fieldLoaded(LazyField field, @Nullable Object value) {}

    /** Whether the instance is a reference that has not been filled yet. */
    public final boolean isHollow() {
        return hollow != null && !filling;
    }

    /** Loads the instance if it is hollow. */
    public final void ensureLoaded() {
        if (isHollow()) {
            load();
        }
    }

    /** Ends hollowness, so that setters can be called without loading again, and forgets any deferred fields. */
    public final void beginFill() {
        if (hollow != null && !filling) {
            filling = true;
            hollow.rememberWrites(instance());
            publishFlags();
        } else if (deferred != null) {
            deferred = null;
            publishFlags();
        }
    }

    /** Puts back what was written to the fields while the instance was hollow, for the next flush to find. */
    public final void endFill() {
        if (hollow != null && filling) {
            hollow.repeatWrites(instance());
            hollow = null;
            filling = false;
        }
    }

    /** Whether a field of the hollow instance was written, by reflection for example. A flush must then load it. */
    public final boolean wasWrittenWhileHollow() {
        return hollow != null && !filling && hollow.wasWritten(instance());
    }

    /**
     * Puts off decoding a field, into which the caller has written its placeholder. The instance must be linked.
     *
     * @param value outlives the context, so it must hold the bytes and read nothing from the heap
     */
    public final void defer(LazyField field, Supplier<? extends @Nullable Object> value) {
        deferred = new Deferred(field, value, deferred == null ? null : deferred.without(field));
        publishFlags();
    }

    /** Decodes every deferred field. Call it before comparing or copying the instance's attributes. */
    public final void loadFields() {
        while (deferred != null) {
            decode(deferred);
        }
    }

    private void decode(Deferred pending) {
        Object value = pending.value().get();
        pending.field().fill(instance(), value);
        deferred = deferred == null ? null : deferred.without(pending.field());
        publishFlags();
        fieldLoaded(pending.field(), value);
    }

    /**
     * Lets {@link #of} find this state, if the instance is enhanced or a proxy and is not linked to another state.
     *
     * @return false if the caller has to remember the instance in an identity map
     */
    public final boolean link() {
        if (!linked && instance() instanceof Enhanced entity) {
            InstanceState former = of(entity);
            if (former != null) {
                former.loadFields();
            }
            if (former == null || (former instanceof DetachedState && !former.isHollow())) {
                attach();
            }
        }
        return linked;
    }

    /** Lets go of an instance that is being detached. A hollow one stays hollow, and refuses to load. */
    public final void unlink() {
        if (!linked) {
            return;
        }
        linked = false;
        if (isIncomplete()) {
            InstanceState detached = new DetachedState(instance());
            detached.hollow = filling ? null : hollow;
            detached.deferred = deferred;
            detached.attach();
        } else {
            point(instance(), null);
        }
    }

    final void becomeHollow(Hollow emptiness) {
        hollow = emptiness;
        filling = false;
        attach();
    }

    /** The stand-in that serialisation writes for a hollow instance; null if the instance is loaded. */
    final @Nullable Object standIn() {
        return hollow == null || filling ? null : hollow.standIn(instance());
    }

    final String describeId() {
        return hollow == null ? "" : hollow.layout().describeId(instance());
    }

    private void attach() {
        point(instance(), this);
        linked = true;
    }

    private static void point(Object instance, @Nullable InstanceState state) {
        if (instance instanceof Enhanced entity && !(instance instanceof LazyProxy)) {
            entity.dnReplaceStateManager(state);
            entity.dnReplaceFlags();
        } else {
            ((LazyProxy) instance).pjoState(state);
        }
    }

    private void publishFlags() {
        if (instance() instanceof Enhanced entity) {
            entity.dnReplaceFlags();
        }
    }

    @Override
    final boolean isIncomplete() {
        return isHollow() || deferred != null;
    }

    @Override
    final void beforeRead(int field) {
        if (hollow != null && !filling && !hollow.layout().isId(field)) {
            load();
        }
        for (Deferred pending = deferred; pending != null; pending = pending.next()) {
            if (pending.field().position() == field) {
                decode(pending);
            }
        }
    }

    @Override
    final void beforeWrite(int field) {
        ensureLoaded();
        beforeRead(field);
    }

    @Override
    public final void beforeAccess(Persistable entity, String field) {
        if (hollow != null && !filling && !hollow.layout().isId(field)) {
            load();
        }
        for (Deferred pending = deferred; pending != null; pending = pending.next()) {
            if (pending.field().name().equals(field)) {
                decode(pending);
            }
        }
    }

    @Override
    public final void preSerialize(Persistable entity) {
        ensureLoaded();
        loadFields();
    }

    @Override
    public final Object serialForm(Persistable entity) {
        loadFields();
        Object standIn = standIn();
        return standIn == null ? entity : standIn;
    }
}
