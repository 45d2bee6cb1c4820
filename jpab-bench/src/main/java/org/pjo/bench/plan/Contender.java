package org.pjo.bench.plan;

import java.util.ArrayList;
import java.util.List;

/** One column of the report: a product at a durability. */
public record Contender(Product product, Durability durability) {

    /** Returns every contender, peers first. */
    public static List<Contender> all() {
        List<Contender> all = new ArrayList<>();
        for (Durability durability : List.of(Durability.DELAYED, Durability.PROCESS, Durability.SYNC)) {
            for (Product product : List.of(Product.HIBERNATE, Product.ECLIPSELINK, Product.DATANUCLEUS)) {
                all.add(new Contender(product, durability));
            }
        }
        for (Durability durability : List.of(Durability.PROCESS, Durability.SYNC, Durability.VOLATILE)) {
            all.add(new Contender(Product.PJO_PLAIN, durability));
            all.add(new Contender(Product.PJO_ENHANCED, durability));
        }
        return all;
    }

    /** Returns the contender of this name, or the members of the group of this name. */
    public static List<Contender> select(String name) {
        List<Contender> selected = all().stream()
                .filter(contender -> contender.toString().equals(name) || contender.isIn(name))
                .toList();
        if (selected.isEmpty()) {
            throw new IllegalArgumentException("There is no provider '" + name + "'. Choose from " + all()
                    + ", or the groups peers, peers-process, peers-sync, pjo, pjo-process, pjo-sync and pjo-volatile.");
        }
        return selected;
    }

    /** Returns the contenders that these names and groups select, each once. */
    public static List<Contender> select(List<String> names) {
        return names.stream()
                .flatMap(name -> select(name.strip()).stream())
                .distinct()
                .toList();
    }

    /** Tells whether the workload has to ask H2 for a flush after each commit. */
    public boolean needsCheckpoints() {
        return product.isPeer() && durability == Durability.SYNC;
    }

    /** Says what a commit survives, and which setting makes it so. */
    public String promise() {
        return switch (durability) {
            case DELAYED -> "H2's default: written up to 500 ms later, so a killed process loses commits";
            case PROCESS -> (product.isPeer() ? "WRITE_DELAY=0" : "process") + ": a commit survives a killed process";
            case SYNC ->
                (product.isPeer() ? "CHECKPOINT SYNC after each commit" : "sync") + ": a commit survives power loss";
            case VOLATILE -> "volatile: nothing is written to disk";
        };
    }

    private boolean isIn(String group) {
        return group.equals(withDurability(product.isPeer() ? "peers" : "pjo"))
                || (group.equals("pjo") && !product.isPeer());
    }

    private String withDurability(String name) {
        return durability == Durability.DELAYED ? name : name + "-" + durability;
    }

    @Override
    public String toString() {
        return withDurability(product.toString());
    }
}
