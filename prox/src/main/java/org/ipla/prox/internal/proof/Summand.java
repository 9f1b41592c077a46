package org.ipla.prox.internal.proof;

import java.util.List;
import org.ipla.prox.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/** One term of a model's V that is not affine, with its weight. */
sealed interface Summand {
    /** Returns the node of which it is an element. */
    Node node();

    /**
     * A term whose Hessian lies between low·AᵀA and high·AᵀA, where A is the linear part of its argument.
     *
     * @param f the ridge that it is, before its weight; null for a log-sum-exp
     */
    record Curved(
            Node node,
            Element argument,
            Interval curvature,
            Interval weight,
            @Nullable Element f,
            List<Profiles.Part> parts)
            implements Summand {
        boolean isSmooth() {
            return parts.stream().allMatch(part -> part.profile().smooth());
        }
    }

    /** A product of two affine functions. */
    record Bilinear(Node node, Element left, Element right, Interval weight) implements Summand {}

    /** A term that is convex by the rules of {@link Composition}, with no other bound. */
    record Convex(Node node) implements Summand {}

    /** A term of which nothing is known. */
    record Unknown(Node node) implements Summand {}
}
