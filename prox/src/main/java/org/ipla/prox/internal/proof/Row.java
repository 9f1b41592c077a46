package org.ipla.prox.internal.proof;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ipla.prox.internal.graph.Node;

/** An affine function a·x + b, with the coefficients that are not 0 in the order of their columns. */
@SuppressWarnings("ArrayRecordComponent")
record Row(int[] columns, Interval[] coefficients, Interval offset) {
    /** Reads it off an element that {@link Composition#isAffine}. */
    static Row of(Element affine, Work work) {
        TreeMap<Integer, Interval> sum = new TreeMap<>();
        Interval offset = Interval.ZERO;
        Deque<Map.Entry<Element, Interval>> pending = new ArrayDeque<>(List.of(Map.entry(affine, Interval.ONE)));
        while (!pending.isEmpty()) {
            work.spend(2);
            Element next = pending.element().getKey();
            Interval weight = pending.pop().getValue();
            if (weight.isZero()) {
                continue;
            }
            if (next.node().isConstant()) {
                offset = offset.plus(weight.times(next.node().get(next.index())));
            } else if (next.node().rule() instanceof Node.Coordinates x) {
                sum.merge(x.offset() + next.index(), weight, Interval::plus);
            } else if (!next.expand((operand, factor) -> pending.push(Map.entry(operand, weight.times(factor))))) {
                throw new IllegalStateException(Text.of(next.node()) + " was taken for affine");
            }
        }
        return new Row(
                sum.keySet().stream().mapToInt(Integer::intValue).toArray(),
                sum.values().toArray(Interval[]::new),
                offset);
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

    /** Encloses |a|². */
    Interval squaredNorm() {
        return Arrays.stream(coefficients).map(each -> each.pow(2)).reduce(Interval.ZERO, Interval::plus);
    }
}
