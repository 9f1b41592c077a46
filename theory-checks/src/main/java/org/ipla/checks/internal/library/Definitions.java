package org.ipla.checks.internal.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.composite.Penalty;

/**
 * Every kind of built-in potential beside its defining formula, in sizes on both sides of each block and tile that its code works
 * in. A formula is written on Hipparchus's dual numbers, which give its derivatives along any line.
 */
final class Definitions {
    private static final int[] DIMENSIONS = {1, 2, 3, 7, 9, 67, 259};

    // Two at a time, with x² added, these are coercive and nearly all convex. They use every function, operator and
    // spelling.
    private static final List<Term> TERMS = List.of(
            new Term("exp(x/2)", x -> x.divide(2).exp()),
            new Term("+ expm1(-x/3)", x -> x.divide(-3).expm1()),
            new Term("log(3+x^2)", x -> x.square().add(3).log()),
            new Term("- ln(5+x*x)/2", x -> x.square().add(5).log().divide(-2)),
            new Term("sqrt(2+x**2)", x -> x.square().add(2).sqrt()),
            new Term("+ log1p(x^2/4)", x -> x.square().divide(4).log1p()),
            new Term("cosh(x/2)", x -> x.divide(2).cosh()),
            new Term("+ sinh(x/4)", x -> x.divide(4).sinh()),
            new Term("tanh(x)", x -> x.tanh()),
            new Term("- atan(x-1)/2", x -> x.subtract(1).atan().divide(-2)),
            new Term("sin(x)/pi", x -> x.sin().divide(Math.PI)),
            new Term("+ cos(2*x)/e^2", x -> x.multiply(2).cos().divide(Math.exp(2))),
            new Term("logcosh(9*x)", x -> x.multiply(9).cosh().log()),
            new Term("+ log(cosh(x-1))", x -> x.subtract(1).cosh().log()),
            new Term("softplus(2*x)", x -> x.multiply(2).exp().log1p()),
            new Term("+ log(1+exp(-x))", x -> x.negate().exp().log1p()),
            new Term("log1p(exp(x))", x -> x.exp().log1p()),
            new Term("+ log(2+exp(x))", x -> x.exp().add(2).log()),
            new Term("abs(x-1)^2.5", x -> x.subtract(1).abs().pow(2.5)),
            new Term("+ abs(x)^3/3", x -> x.abs().pow(3).divide(3)),
            new Term("max(x-1,0)^2", x -> x.subtract(1).square().multiply(x.getValue() > 1 ? 1 : 0)),
            new Term("+ min(0,x+1)^4", x -> x.add(1).pow(4).multiply(x.getValue() < -1 ? 1 : 0)),
            new Term("(x+3)/(4+x^2)", x -> x.add(3).divide(x.square().add(4))),
            new Term("+ (x^2+1)*(x^2+2)/8", x -> quartic(x, 0.75, 0.5).add(0.25)),
            new Term("2^-x - 1", x -> x.multiply(-Math.log(2)).expm1()),
            new Term("- 2.5e-1*x/2/2^2^.5", x -> x.divide(-8 * Math.pow(2, Math.sqrt(2)))),
            new Term("-x^2*1.5", x -> x.square().multiply(-1.5)),
            new Term("+ x^4/4", x -> x.pow(4).divide(4)));

    private Definitions() {}

    record Definition(String name, Potential potential, Function<UnivariateDerivative2[], UnivariateDerivative2> v) {
        /** Returns V(x + t·direction) and its first two derivatives in t, at t = 0. */
        UnivariateDerivative2 along(double[] x, double[] direction) {
            UnivariateDerivative2[] line = new UnivariateDerivative2[x.length];
            Arrays.setAll(line, i -> new UnivariateDerivative2(x[i], direction[i], 0));
            return v.apply(line);
        }

        /** Returns V plus a penalty, which has this term for each coordinate. */
        Definition plus(
                String what,
                Penalty penalty,
                BiFunction<UnivariateDerivative2[], Integer, UnivariateDerivative2> term) {
            Potential composite = Composite.of(potential, penalty);
            return new Definition(
                    name + " with " + what,
                    composite,
                    x -> sum(x.length, i -> term.apply(x, i)).add(v.apply(x)));
        }
    }

    private record Term(String text, UnaryOperator<UnivariateDerivative2> f) {}

    static List<Definition> all(Sweep sweep) {
        return Stream.of(radial(), separable(), gaussian(sweep), lattice(), composite(sweep))
                .flatMap(List::stream)
                .toList();
    }

    static List<Definition> radial() {
        List<Definition> all = new ArrayList<>();
        for (int d : new int[] {1, 2, 13, 515}) {
            all.add(radial("quartic", Potentials.quartic(d), r -> power(r, 4)));
            all.add(radial("quartic(a=0.7)", Potentials.quartic(d, 0.7), r -> quartic(r, 0.7, 1)));
            for (double p : new double[] {1.5, 2, 3, 5.5}) {
                all.add(radial("power(p=" + p + ")", Potentials.power(d, p), r -> power(r, p)));
            }
        }
        all.add(radial("radial:cosh(r)", Potentials.radial(67, "cosh(r)"), UnivariateDerivative2::cosh));
        all.add(radial("radial:r^4/4-r^2", Potentials.radial(3, "r^4/4-r^2"), r -> quartic(r, -2, 1)));
        return all;
    }

    private static Definition radial(String name, Potential potential, UnaryOperator<UnivariateDerivative2> f) {
        return new Definition(
                name, potential, x -> f.apply(sum(x.length, i -> x[i].square()).sqrt()));
    }

    static List<Definition> separable() {
        List<Definition> all = new ArrayList<>();
        for (int n = 0; n < TERMS.size() / 2; n++) {
            Term first = TERMS.get(2 * n);
            Term second = TERMS.get(2 * n + 1);
            String text = first.text + " " + second.text + " + x^2";
            UnaryOperator<UnivariateDerivative2> f =
                    x -> x.square().add(first.f.apply(x)).add(second.f.apply(x));
            Potential potential = Potentials.separable(DIMENSIONS[n % DIMENSIONS.length], text);
            all.add(new Definition("separable:" + text, potential, x -> sum(x.length, i -> f.apply(x[i]))));
        }
        return all;
    }

    static List<Definition> gaussian(Sweep sweep) {
        List<Definition> all = new ArrayList<>();
        all.add(new Definition("gaussian", Gaussian.standard(5), x -> sum(5, i -> square(x[i], 1))));
        for (int d : new int[] {1, 2, 11, 37, 515}) {
            double[] a = Plain.vector(d, i -> Math.exp(sweep.uniform(-3, 3)));
            double[] mean = sweep.uniform(d, -2, 2);
            all.add(new Definition(
                    "a diagonal Gaussian",
                    Gaussian.diagonal(a, mean),
                    x -> sum(d, i -> square(x[i].subtract(mean[i]), a[i]))));
            if (d < 100) {
                double[][] matrix = Plain.matrix(a, sweep.uniform(d, -1, 1));
                all.add(new Definition(
                        "a dense Gaussian",
                        Gaussian.of(matrix, mean),
                        x -> sum(d, i -> {
                            var row = sum(d, j -> x[j].subtract(mean[j]).multiply(matrix[i][j] / 2));
                            return x[i].subtract(mean[i]).multiply(row);
                        })));
            }
        }
        return all;
    }

    static List<Definition> lattice() {
        return List.of(
                lattice(1, 0.5, 0.3, 0.7),
                lattice(2, 1, 0.2, 0.6),
                lattice(3, 1.6, 0.3, 0.4),
                lattice(4, 0.4, 2, 0.3),
                lattice(5, 2, 0.1, 0.5));
    }

    private static Definition lattice(int side, double upsilon, double varkappa, double varsigma) {
        String name = "ginzburg-landau(side=" + side + ", upsilon=" + upsilon + ")";
        Potential potential = Potentials.ginzburgLandau(side, upsilon, varkappa, varsigma);
        return new Definition(
                name,
                potential,
                x -> sum(x.length, site -> {
                    var energy = quartic(x[site], 1 - upsilon, upsilon * varsigma);
                    for (int stride : new int[] {1, side, side * side}) {
                        int place = site / stride % side;
                        int next = site + ((place + 1) % side - place) * stride;
                        energy = energy.add(square(x[next].subtract(x[site]), upsilon * varkappa));
                    }
                    return energy;
                }));
    }

    static List<Definition> composite(Sweep sweep) {
        Definition smooth = lattice(3, 1.6, 0.3, 0.4);
        List<Definition> all = new ArrayList<>();
        all.add(smooth.plus("l1", Penalty.l1(0.7), (x, i) -> x[i].abs().multiply(0.7)));
        all.add(smooth.plus("a box", Penalty.box(-40, 50), (x, i) -> x[i].multiply(0)));
        all.add(smooth.plus("Huber's penalty", Penalty.huber(1.3, 0.4), (x, i) -> {
            var size = x[i].abs();
            return size.getValue() < 0.4
                    ? square(size, 1.3)
                    : size.subtract(0.2).multiply(0.4 * 1.3);
        }));
        all.add(withTotalVariation(smooth, 3, 9));
        // A prime above 50 takes Bluestein's transform, and 64 rows or more a second tile.
        for (int[] size : new int[][] {{1, 6}, {5, 1}, {18, 15}, {67, 4}, {7, 59}}) {
            Definition data = deblurring(sweep, size[0], size[1]);
            all.addAll(List.of(data, withTotalVariation(data, size[0], size[1])));
        }
        return all;
    }

    private static Definition deblurring(Sweep sweep, int rows, int columns) {
        int height = Math.min(rows, 3);
        int width = Math.min(columns, 4);
        double[][] kernel = new double[height][];
        Arrays.setAll(kernel, r -> sweep.uniform(width, -0.1, 0.3));
        double[] observed = sweep.uniform(rows * columns, -1, 1);
        double sigma = sweep.uniform(0.4, 0.8);
        return new Definition(
                "deblurring " + rows + " rows of " + columns,
                Deblurring.of(Blur.periodic(kernel, rows, columns), observed, sigma),
                x -> sum(x.length, i -> {
                    UnivariateDerivative2 blurred = sum(height * width, n -> {
                        int row = Math.floorMod(i / columns - n / width + height / 2, rows);
                        int column = Math.floorMod(i % columns - n % width + width / 2, columns);
                        return x[row * columns + column].multiply(kernel[n / width][n % width]);
                    });
                    return square(blurred.subtract(observed[i]), 1 / (sigma * sigma));
                }));
    }

    private static Definition withTotalVariation(Definition smooth, int rows, int columns) {
        return smooth.plus("total variation", Penalty.totalVariation(0.2, rows, columns), (x, i) -> {
            var across = x[(i + 1) % columns == 0 ? i : i + 1].subtract(x[i]);
            var down = x[i + columns < x.length ? i + columns : i].subtract(x[i]);
            // The last pixel has no neighbour to its right or below, and the root has no derivative at 0.
            return i == x.length - 1
                    ? across
                    : across.square().add(down.square()).sqrt().multiply(0.2);
        });
    }

    private static UnivariateDerivative2 power(UnivariateDerivative2 r, double p) {
        return r.pow(p).divide(p);
    }

    /** Returns ax²/2. */
    private static UnivariateDerivative2 square(UnivariateDerivative2 x, double a) {
        return x.square().multiply(a / 2);
    }

    /** Returns ax²/2 + bx⁴/4. */
    private static UnivariateDerivative2 quartic(UnivariateDerivative2 x, double a, double b) {
        return square(x, a).add(square(x.square(), b / 2));
    }

    private static UnivariateDerivative2 sum(int terms, IntFunction<UnivariateDerivative2> term) {
        return IntStream.range(0, terms)
                .mapToObj(term)
                .reduce(UnivariateDerivative2::add)
                .orElseThrow();
    }
}
