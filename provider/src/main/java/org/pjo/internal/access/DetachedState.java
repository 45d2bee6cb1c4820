package org.pjo.internal.access;

/** The state of a hollow reference that has left its context. It holds nothing of that context. */
final class DetachedState extends InstanceState {
    private final Object instance;
    private final Layout layout;

    DetachedState(Object instance, Hollow hollow) {
        this.instance = instance;
        this.layout = hollow.layout();
    }

    @Override
    public Object instance() {
        return instance;
    }

    @Override
    protected void load() {
        throw References.detached(layout.type(), layout.describeId(instance));
    }
}
