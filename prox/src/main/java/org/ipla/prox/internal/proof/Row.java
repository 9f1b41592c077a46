package org.ipla.prox.internal.proof;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.Element.Weighted;

/** An affine function a·x + b, with the coefficients that are not 0 in the order of their columns. */
@SuppressWarnings("ArrayRecordComponent")
record Row(int[] columns, Interval[] coefficients, Interval offset) {
    /** Reads it off an element that {@link Composition#isAffine}. */
    static Row of(Element affine, Work work) {
        TreeMap<Integer, Interval> sum = new TreeMap<>();
        Interval offset = Interval.ZERO;
        Deque<Weighted> pending = new ArrayDeque<>(List.of(new Weighted(affine, Interval.ONE)));
        while (!pending.isEmpty()) {
            work.spend(2);
            Element next = pending.element().element();
            Interval weight = pending.pop().weight();
            Node node = next.node();
            if (node.isConstant()) {
                offset = offset.plus(weight.times(next.constant()));
            } else if (!node.isLinear() && !node.isCoordinates()) {
                throw new IllegalStateException(Text.of(node) + " was taken for affine");
            } else if (!weight.isZero() && node.isCoordinates()) {
                sum.merge(node.offset() + next.index(), weight, Interval::plus);
            } else if (!weight.isZero()) {
                next.terms(weight).forEach(pending::push);
            }
        }
        int[] columns = sum.keySet().stream().mapToInt(Integer::intValue).toArray();
        return new Row(columns, sum.values().toArray(Interval[]::new), offset);
    }

    /** Returns about the point nearest the origin at which it has this value. */
    double[] nearest(double value, int dimension) {
        double[] a = Arrays.stream(coefficients).mapToDouble(Interval::middle).toArray();
        double[] x = new double[dimension];
        new AffineForm(columns, a, 0).addTo(x, (value - offset.middle()) / Vectors.dot(a, a));
        return x;
    }

    int size() {
        return columns.length;
    }

    Interval at(double[] x) {
        Interval sum = offset;
        for (int k = 0; k < columns.length; k++) {
            sum = sum.plus(coefficients[k].times(x[columns[k]]));
        }
        return sum;
    }
}
