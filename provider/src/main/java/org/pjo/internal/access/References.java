package org.pjo.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.Enhanced;

/** Makes the lazy references of one concrete entity class: hollow instances if it is enhanced, or else proxies. */
public final class References {
    /**
     * Lives in the entity class and goes with it. A class loader never unloads a single proxy class, so factories and
     * deserialisation have to share one.
     */
    private static final ClassValue<Map<List<Member>, References>> BY_ID = new ClassValue<>() {
        @Override
        protected Map<List<Member>, References> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private final Class<?> type;
    private final List<Member> idMembers;
    private volatile @Nullable Plan plan;
    private volatile @Nullable Accessor instantiator;

    private References(Class<?> type, List<Member> idMembers) {
        this.type = type;
        this.idMembers = idMembers;
    }

    /**
     * Prepares references to a class. This is cheap: a proxy class is generated when the first one is needed.
     *
     * @param idMembers the fields or getters of the id, which can be read without loading
     */
    public static References of(Class<?> type, List<? extends Member> idMembers) {
        References fresh = new References(type, List.copyOf(idMembers));
        References known = BY_ID.get(type).putIfAbsent(fresh.idMembers, fresh);
        return known == null ? fresh : known;
    }

    /** The entity class of an instance, which may be a proxy. */
    public static Class<?> entityClass(Object instance) {
        return instance instanceof LazyProxy ? instance.getClass().getSuperclass() : instance.getClass();
    }

    /** Whether an object is a reference that has not been filled, be it managed, detached or deserialised. */
    public static boolean isHollow(@Nullable Object instance) {
        InstanceState state = InstanceState.of(instance);
        return state != null && state.isHollow();
    }

    /** Decodes the lazy fields of any object that has some, be it managed or detached. */
    public static void loadFields(@Nullable Object instance) {
        InstanceState state = InstanceState.of(instance);
        if (state != null) {
            state.loadFields();
        }
    }

    /** The error for the use of a hollow reference that is no longer managed. */
    public static PersistenceException detached(Class<?> type, @Nullable Object id) {
        return new PersistenceException("Cannot load " + type.getSimpleName() + " " + id
                + ": it is a lazy reference that was detached before its first use. Use it while its EntityManager"
                + " is open, or load it with JOIN FETCH or an entity graph.");
    }

    /** Why the class cannot have lazy references and has to be loaded at once; null if it can have them. */
    public @Nullable String obstacle() {
        return plan().obstacle();
    }

    /** Makes an instance that can become hollow. The caller sets its id and then calls {@link #makeHollow}. */
    public Object newInstance() {
        Accessor known = instantiator;
        return (known == null ? generateInstantiator() : known).newInstance();
    }

    /** Links a state to its instance, which came from {@link #newInstance}, and makes it load on first use. */
    public void makeHollow(InstanceState state) {
        state.becomeHollow(new Hollow(layout(), state.instance()));
    }

    /** The means to decode an attribute on first use; null if the class is plain or the attribute does not qualify. */
    public @Nullable LazyField lazyField(Member attribute) {
        if (!Enhanced.class.isAssignableFrom(type) || !(attribute instanceof Field field) || !plan().enhanced()) {
            return null;
        }
        return Obstacles.toLaziness(layout()) == null ? LazyField.of(layout(), field) : null;
    }

    Layout layout() {
        return plan().layout();
    }

    private synchronized Accessor generateInstantiator() {
        Plan chosen = plan();
        if (chosen.obstacle() != null) {
            throw new IllegalStateException(chosen.obstacle());
        }
        Accessor made = instantiator;
        if (made == null) {
            made = chosen.enhanced()
                    ? chosen.layout().fields()
                    : Accessor.of(ProxyGenerator.generate(chosen.layout()), List.of());
            instantiator = made;
        }
        return made;
    }

    private Plan plan() {
        Plan known = plan;
        return known == null ? choosePlan() : known;
    }

    private synchronized Plan choosePlan() {
        Plan chosen = plan;
        if (chosen == null) {
            Layout layout = new Layout(type, idMembers);
            boolean enhanced = Obstacles.isWhollyEnhanced(layout);
            String obstacle = Obstacles.toLaziness(layout);
            if (obstacle == null && !enhanced) {
                obstacle = Obstacles.toProxy(layout);
            }
            if (obstacle != null) {
                obstacle = "References to " + type.getName() + " are loaded at once, because " + obstacle;
                System.getLogger("org.pjo.access").log(Level.DEBUG, obstacle);
            }
            chosen = new Plan(layout, enhanced, obstacle);
            plan = chosen;
        }
        return chosen;
    }

    private record Plan(
            Layout layout, boolean enhanced, @Nullable String obstacle) {}
}
