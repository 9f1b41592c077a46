package org.ipla.prox.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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

    /** Adds Σ|u|. */
    void addAbsolute(List<AffineForm> forms) {
        if (isDifferences(forms)) {
            int[] chain = chain(forms);
            double weight = Math.abs(forms.get(0).entries()[0]);
            terms.add(() -> ConvexFunctions.select(
                    ConvexFunctions.scale(ConvexFunctions.totalVariation(chain.length), weight), dimension, chain));
        } else {
            addKinks(forms, false);
        }
    }

    /** Adds Σ max(0, u). */
    void addPositiveParts(List<AffineForm> forms) {
        addKinks(forms, true);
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
        Map<Boolean, List<AffineForm>> byKind = forms.stream().collect(Collectors.partitioningBy(u -> u.size() == 1));
        List<AffineForm> bounds = byKind.getOrDefault(true, List.of());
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
        add(
                () -> ConvexFunctions.box(low, high),
                Arrays.stream(bounded).mapToObj(AffineForm::coordinate).toList());
        addOblique(byKind.getOrDefault(false, List.of()));
    }

    private void addOblique(List<AffineForm> forms) {
        if (forms.size() == 1) {
            AffineForm u = forms.get(0);
            terms.add(() -> ConvexFunctions.select(
                    ConvexFunctions.halfSpace(u.entries(), -u.offset()), dimension, u.indices()));
        } else if (isDifferences(forms)
                && forms.stream().allMatch(u -> u.entries()[0] * forms.get(0).entries()[0] > 0)) {
            int[] chain = chain(forms);
            boolean rises = forms.get(0).entries()[0] > 0;
            int[] ordered = IntStream.range(0, chain.length)
                    .map(k -> chain[rises ? k : chain.length - 1 - k])
                    .toArray();
            terms.add(() -> ConvexFunctions.select(ConvexFunctions.ordered(chain.length), dimension, ordered));
        } else {
            // Rows of one length condition the dual, and a power of two scales them without rounding.
            List<AffineForm> rows = forms.stream()
                    .map(u -> u.times(Math.scalb(1.0, -Math.getExponent(u.norm()))))
                    .toList();
            add(
                    () -> ConvexFunctions.box(
                            Vectors.filled(rows.size(), Double.NEGATIVE_INFINITY),
                            rows.stream().mapToDouble(u -> -u.offset()).toArray()),
                    rows.stream().map(u -> u.withOffset(0)).toList());
        }
    }

    /** Adds the constraint. */
    void addNormBound(NormBound bound) {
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

    /** A form's size goes into its weight, so that a multiple of one coordinate becomes that coordinate. */
    private void addKinks(List<AffineForm> forms, boolean isOneSided) {
        double[] sizes = forms.stream()
                .mapToDouble(u -> u.size() == 1 ? u.entries()[0] : Math.scalb(1.0, Math.getExponent(u.norm())))
                .toArray();
        double[] slopes = Vectors.times(isOneSided ? 0.5 : 1, sizes);
        double[] weights = Arrays.stream(slopes).map(Math::abs).toArray();
        add(
                () -> isOneSided
                        ? ConvexFunctions.plusLinear(ConvexFunctions.weightedL1(weights), slopes)
                        : ConvexFunctions.weightedL1(weights),
                IntStream.range(0, sizes.length)
                        .mapToObj(i -> forms.get(i).over(sizes[i]))
                        .toList());
    }

    private void add(Supplier<ConvexFunction> function, List<AffineForm> arguments) {
        if (arguments.isEmpty()) {
            return;
        }
        int[][] columns = arguments.stream().map(AffineForm::indices).toArray(int[][]::new);
        double[][] entries = arguments.stream().map(AffineForm::entries).toArray(double[][]::new);
        double[] centre = arguments.stream().mapToDouble(u -> -u.offset()).toArray();
        boolean isCentred = Arrays.stream(centre).allMatch(c -> c == 0);
        terms.add(() -> ConvexFunctions.compose(
                isCentred ? function.get() : ConvexFunctions.shift(function.get(), centre),
                dimension,
                columns,
                entries));
    }

    /** Returns |a| if every form is ±a times one coordinate, plus a constant; otherwise 1. */
    private static double commonScale(List<AffineForm> forms) {
        double[] sizes = forms.stream()
                .mapToDouble(u -> u.size() == 1 ? u.norm() : 1)
                .distinct()
                .toArray();
        return sizes.length == 1 ? sizes[0] : 1;
    }

    /** A norm does not see the sign of an element. */
    private static List<AffineForm> normalised(List<AffineForm> forms, double scale) {
        return forms.stream()
                .map(u -> u.over(u.size() == 1 ? Math.copySign(scale, u.entries()[0]) : scale))
                .toList();
    }

    private static int[] chain(List<AffineForm> differences) {
        return IntStream.concat(
                        IntStream.of(differences.get(0).indices()[0]),
                        differences.stream().mapToInt(u -> u.indices()[1]))
                .toArray();
    }

    /** Says if the forms are ±a times the differences of successive coordinates along one chain. */
    private static boolean isDifferences(List<AffineForm> forms) {
        return !forms.isEmpty()
                && forms.stream().allMatch(u -> u.size() == 2 && u.offset() == 0 && u.entries()[0] == -u.entries()[1])
                && forms.stream()
                                .mapToDouble(u -> Math.abs(u.entries()[0]))
                                .distinct()
                                .count()
                        == 1
                && IntStream.range(1, forms.size())
                        .allMatch(i ->
                                forms.get(i).indices()[0] == forms.get(i - 1).indices()[1]);
    }
}
