package org.ipla.prox.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Vectors;

/** Collects functions of the catalogue at affine arguments. It keeps a closed form of the prox wherever there is one. */
final class Terms {
    private final int dimension;
    private final List<Supplier<ConvexFunction>> terms = new ArrayList<>();

    Terms(int dimension) {
        this.dimension = dimension;
    }

    /** Returns a new instance of the sum, for one thread. */
    ConvexFunction sum() {
        return terms.isEmpty()
                ? ConvexFunctions.weightedL1(new double[dimension])
                : ConvexFunctions.sum(terms.stream().map(Supplier::get).toArray(ConvexFunction[]::new));
    }

    /** Adds Σ|u|, or Σ max(0, u). A form's size goes into its weight, so that a multiple of one coordinate becomes that coordinate. */
    void addKinks(List<AffineForm> forms, boolean isOneSided) {
        int[] chain = chain(forms);
        if (!isOneSided && chain.length > 0) {
            double weight = Math.abs(forms.get(0).entries()[0]);
            addOn(chain, () -> ConvexFunctions.scale(ConvexFunctions.totalVariation(chain.length), weight));
            return;
        }
        double[] sizes = forms.stream()
                .mapToDouble(u -> u.size() == 1 ? u.entries()[0] : scale(u))
                .toArray();
        double[] slopes = Vectors.times(isOneSided ? 0.5 : 1, sizes);
        Supplier<ConvexFunction> l1 = () ->
                ConvexFunctions.weightedL1(Arrays.stream(slopes).map(Math::abs).toArray());
        add(
                isOneSided ? () -> ConvexFunctions.plusLinear(l1.get(), slopes) : l1,
                IntStream.range(0, sizes.length)
                        .mapToObj(i -> forms.get(i).over(sizes[i]))
                        .toList());
    }

    /** Adds the largest form of each list. */
    void addMaxima(List<List<AffineForm>> lists) {
        add(
                () -> ConvexFunctions.blocks(lists.stream()
                        .map(pieces -> ConvexFunctions.maximum(pieces.size()))
                        .toArray(ConvexFunction[]::new)),
                lists.stream().flatMap(List::stream).toList());
    }

    /** Adds weight · |u|. */
    void addNorm(List<AffineForm> u, double weight) {
        double scale = commonScale(u);
        add(() -> ConvexFunctions.scale(ConvexFunctions.l2(u.size()), weight * scale), normalised(u, scale));
    }

    /** Adds the constraints u ≤ 0. Those on one coordinate each make a box. */
    void addHalfSpaces(List<AffineForm> forms) {
        List<AffineForm> bounds = forms.stream().filter(u -> u.size() == 1).toList();
        int[] bounded = bounds.stream()
                .mapToInt(u -> u.indices()[0])
                .distinct()
                .sorted()
                .toArray();
        double[] low = Vectors.filled(bounded.length, Double.NEGATIVE_INFINITY);
        double[] high = Vectors.filled(bounded.length, Double.POSITIVE_INFINITY);
        for (AffineForm u : bounds) {
            int k = Arrays.binarySearch(bounded, u.indices()[0]);
            double limit = 0 - u.offset() / u.entries()[0];
            low[k] = u.entries()[0] < 0 ? Math.max(low[k], limit) : low[k];
            high[k] = u.entries()[0] > 0 ? Math.min(high[k], limit) : high[k];
        }
        addOn(bounded, () -> ConvexFunctions.box(low, high));
        addOblique(forms.stream().filter(u -> u.size() > 1).toList());
    }

    private void addOblique(List<AffineForm> forms) {
        int[] chain = chain(forms);
        if (forms.size() == 1) {
            AffineForm u = forms.get(0);
            addOn(u.indices(), () -> ConvexFunctions.halfSpace(u.entries(), -u.offset()));
        } else if (chain.length > 0
                && forms.stream().allMatch(u -> u.entries()[0] == forms.get(0).entries()[0])) {
            boolean rises = forms.get(0).entries()[0] > 0;
            int[] ordered = new int[chain.length];
            Arrays.setAll(ordered, k -> chain[rises ? k : chain.length - 1 - k]);
            addOn(ordered, () -> ConvexFunctions.ordered(chain.length));
        } else {
            // Rows of one length condition the dual.
            double[] low = Vectors.filled(forms.size(), Double.NEGATIVE_INFINITY);
            double[] high =
                    forms.stream().mapToDouble(u -> -u.offset() / scale(u)).toArray();
            add(
                    () -> ConvexFunctions.box(low, high),
                    forms.stream().map(u -> u.over(scale(u)).withOffset(0)).toList());
        }
    }

    /** Adds the constraint. */
    void addNormBound(Interior.Bound bound) {
        List<AffineForm> u = bound.vector();
        if (bound.limit().size() > 0) {
            add(
                    () -> ConvexFunctions.secondOrderCone(u.size() + 1),
                    Stream.concat(Stream.of(bound.limit()), u.stream()).toList());
            return;
        }
        double scale = commonScale(u);
        double radius = bound.limit().offset() / scale;
        add(
                () -> bound.isEuclidean()
                        ? ConvexFunctions.l2Ball(u.size(), radius)
                        : ConvexFunctions.l1Ball(u.size(), radius),
                normalised(u, scale));
    }

    private void addOn(int[] coordinates, Supplier<ConvexFunction> function) {
        if (coordinates.length > 0) {
            terms.add(() -> ConvexFunctions.select(function.get(), dimension, coordinates));
        }
    }

    private void add(Supplier<ConvexFunction> function, List<AffineForm> arguments) {
        if (arguments.isEmpty()) {
            return;
        }
        int[][] columns = arguments.stream().map(AffineForm::indices).toArray(int[][]::new);
        double[][] entries = arguments.stream().map(AffineForm::entries).toArray(double[][]::new);
        double[] centre = arguments.stream().mapToDouble(u -> -u.offset()).toArray();
        boolean isCentred = Arrays.stream(centre).allMatch(c -> c == 0);
        Supplier<ConvexFunction> shifted = isCentred ? function : () -> ConvexFunctions.shift(function.get(), centre);
        terms.add(() -> ConvexFunctions.compose(shifted.get(), dimension, columns, entries));
    }

    /** Returns a power of two near |a|, which scales the form without rounding. */
    private static double scale(AffineForm u) {
        return Math.scalb(1.0, Math.getExponent(u.norm()));
    }

    /** Returns |a| if every form is ±a times one coordinate, plus a constant; otherwise 1. */
    private static double commonScale(List<AffineForm> forms) {
        double first = forms.get(0).norm();
        return forms.stream().allMatch(u -> u.size() == 1 && u.norm() == first) ? first : 1;
    }

    /** A norm does not see the sign of an element. */
    private static List<AffineForm> normalised(List<AffineForm> forms, double scale) {
        return forms.stream()
                .map(u -> u.over(u.size() == 1 ? Math.copySign(scale, u.entries()[0]) : scale))
                .toList();
    }

    /** Returns the coordinates along one chain, if the forms are ±a times their successive differences; otherwise none. */
    private static int[] chain(List<AffineForm> forms) {
        int[] chain = new int[forms.isEmpty() ? 0 : forms.size() + 1];
        for (int i = 0; i < forms.size(); i++) {
            AffineForm u = forms.get(i);
            boolean isDifference = u.size() == 2 && u.offset() == 0 && u.entries()[0] == -u.entries()[1];
            if (!isDifference
                    || Math.abs(u.entries()[0]) != Math.abs(forms.get(0).entries()[0])
                    || (i > 0 && u.indices()[0] != chain[i])) {
                return new int[0];
            }
            System.arraycopy(u.indices(), 0, chain, i, 2);
        }
        return chain;
    }
}
