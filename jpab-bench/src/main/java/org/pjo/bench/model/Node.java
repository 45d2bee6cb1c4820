package org.pjo.bench.model;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** A node of the Graph test's binary trees. Position p, counted from 1, has the children 2p and 2p + 1. */
@Entity
public class Node {
    /** The nodes in one tree. */
    public static final int TREE_SIZE = 100;

    @Id
    private int id;

    private int changeCount;

    @ManyToOne(cascade = CascadeType.ALL, fetch = FetchType.EAGER)
    private @Nullable Node leftChild;

    @ManyToOne(cascade = CascadeType.ALL, fetch = FetchType.EAGER)
    private @Nullable Node rightChild;

    /** For the provider. */
    protected Node() {}

    private Node(int tree, int position) {
        id = tree * TREE_SIZE + position;
        leftChild = 2 * position <= TREE_SIZE ? new Node(tree, 2 * position) : null;
        rightChild = 2 * position + 1 <= TREE_SIZE ? new Node(tree, 2 * position + 1) : null;
    }

    /** Builds a whole tree, counted from 0, and returns its root. */
    public static Node tree(int tree) {
        return new Node(tree, 1);
    }

    /** Returns the assigned id. */
    public int id() {
        return id;
    }

    /** Reads every field of this subtree, and returns the sum of its ids and change counts. */
    public long read() {
        Node left = leftChild;
        Node right = rightChild;
        return (left == null ? 0 : left.read()) + (right == null ? 0 : right.read()) + id + changeCount;
    }

    /** Adds one to each change count in this subtree, and returns how many nodes it has. */
    public int change() {
        changeCount++;
        Node left = leftChild;
        Node right = rightChild;
        return 1 + (left == null ? 0 : left.change()) + (right == null ? 0 : right.change());
    }
}
