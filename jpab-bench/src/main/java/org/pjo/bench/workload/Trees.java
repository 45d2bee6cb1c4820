package org.pjo.bench.workload;

import static org.pjo.bench.model.Node.TREE_SIZE;
import static org.pjo.bench.workload.WrongResultException.expect;
import static org.pjo.bench.workload.WrongResultException.expectAtLeast;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pjo.bench.model.Node;

/** The workload of the Graph test. */
final class Trees implements Workload {
    private static final String ROOTS = "select n from Node n where n.id >= :low and mod(n.id, " + TREE_SIZE + ") = 1";
    private static final String COUNT = "select count(n) from Node n";
    private static final String CHANGES = "select sum(n.changeCount) from Node n";

    private final int nodes;

    Trees(int nodes) {
        this.nodes = nodes;
    }

    @Override
    public int itemSize() {
        return TREE_SIZE;
    }

    @Override
    public List<Node> build() {
        return IntStream.range(0, nodes / TREE_SIZE).mapToObj(Node::tree).toList();
    }

    @Override
    public void checkPersisted(EntityManager manager) {
        expect("The number of nodes after Persist", nodes, number(manager, COUNT));
        expect("The sum of changes after Persist", 0, number(manager, CHANGES));
        // Position p has a child at 2p, which is p further on, or at 2p + 1.
        String position = "mod(n.id, " + TREE_SIZE + ")";
        expect(
                "The number of left children in their place",
                (long) nodes / TREE_SIZE * (TREE_SIZE / 2),
                number(manager, COUNT + " join n.leftChild c where c.id = n.id + " + position));
        expect(
                "The number of right children in their place",
                (long) nodes / TREE_SIZE * ((TREE_SIZE - 1) / 2),
                number(manager, COUNT + " join n.rightChild c where c.id = n.id + 1 + " + position));
    }

    @Override
    public void retrieve(EntityManager manager, int first, int count) {
        int found = 0;
        for (Node root : roots(manager, first, count)) {
            expectAtLeast("A retrieved id", rootId(first), root.id());
            long sumOfIds = (long) TREE_SIZE * root.id() + TREE_SIZE * (TREE_SIZE - 1L) / 2;
            expect("The checksum of a tree", sumOfIds, root.read());
            found++;
        }
        expect("The number of retrieved trees", count, found);
    }

    @Override
    public void query(EntityManager manager, SplittableRandom random) {
        throw new UnsupportedOperationException("The Graph test has no Query phase.");
    }

    @Override
    public void update(EntityManager manager, int first, int count) {
        int changed = 0;
        for (Node root : roots(manager, first, count)) {
            changed += root.change();
        }
        expect("The size of an updated batch", (long) count * TREE_SIZE, changed);
    }

    @Override
    public void checkUpdated(EntityManager manager, long changes) {
        expect("The sum of changes after Update", changes, number(manager, CHANGES));
    }

    @Override
    public void remove(EntityManager manager, int first, int count) {
        int found = 0;
        for (Node root : roots(manager, first, count)) {
            manager.remove(root);
            found++;
        }
        expect("The number of removed trees", count, found);
    }

    @Override
    public void checkRemoved(EntityManager manager) {
        expect("The number of nodes after Remove", 0, number(manager, COUNT));
    }

    private static List<Node> roots(EntityManager manager, int first, int count) {
        return manager.createQuery(ROOTS, Node.class)
                .setParameter("low", rootId(first))
                .setMaxResults(count)
                .getResultList();
    }

    private static int rootId(int tree) {
        return tree * TREE_SIZE + 1;
    }

    private static long number(EntityManager manager, String query) {
        return manager.createQuery(query, Long.class).getSingleResult();
    }
}
