package org.pjo.internal.access;

/** The state of an instance that left its context before it was wholly loaded. It holds nothing of that context. */
final class DetachedState extends InstanceState {
    private final Object instance;

    DetachedState(Object instance) {
        this.instance = instance;
    }

    @Override
    public Object instance() {
        return instance;
    }

    @Override
    protected void load() {
        throw References.detached(References.entityClass(instance), describeId());
    }
}
