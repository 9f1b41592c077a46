package org.ipla.checks.internal.library;

import static org.ipla.checks.internal.library.Definition.overCoordinates;
import static org.ipla.checks.internal.library.Definition.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.ipla.checks.internal.library.Definition.Formula;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.composite.Penalty;

/** Every kind of built-in potential, in sizes on both sides of each block and tile that its code works in. */
final class Definitions {
    private static final int[] DIMENSIONS = {1, 2, 3, 7, 9, 67, 259};

    private Definitions() {}

    static List<Definition> all(Sweep sweep) {
        return Stream.of(radial(), separable(), gaussian(sweep), lattice(), composite(sweep))
                .flatMap(List::stream)
                .toList();
    }

    static List<Definition> radial() {
        List<Definition> all = new ArrayList<>();
        for (int d : new int[] {1, 2, 13, 515}) {
            all.add(radial("quartic", Potentials.quartic(d), r -> r.pow(4).divide(4)));
            all.add(radial(
                    "quartic(a=0.7)",
                    Potentials.quartic(d, 0.7),
                    r -> r.pow(4).divide(4).add(r.square().multiply(0.35))));
            for (double p : new double[] {1.5, 2, 3, 5.5}) {
                all.add(radial(
                        "power(p=" + p + ")",
                        Potentials.power(d, p),
                        r -> r.pow(p).divide(p)));
            }
        }
        all.add(radial("radial:cosh(r)", Potentials.radial(67, "cosh(r)"), UnivariateDerivative2::cosh));
        all.add(radial(
                "radial:r^4/4-r^2",
                Potentials.radial(3, "r^4/4-r^2"),
                r -> r.pow(4).divide(4).subtract(r.square())));
        return all;
    }

    private static Definition radial(String name, Potential potential, UnaryOperator<UnivariateDerivative2> f) {
        return new Definition(
                name, potential, x -> f.apply(sum(x.length, i -> x[i].square()).sqrt()));
    }

    /** These use every function, operator and spelling. With x² added each is coercive, and nearly all convex. */
    static List<Definition> separable() {
        List<Definition> all = new ArrayList<>();
        add(
                all,
                "exp(x/2) + expm1(-x/3)",
                x -> x.divide(2).exp().add(x.divide(-3).expm1()));
        add(
                all,
                "log(3+x^2) - ln(5+x*x)/2",
                x -> x.square().add(3).log().subtract(x.square().add(5).log().divide(2)));
        add(
                all,
                "sqrt(2+x**2) + log1p(x^2/4)",
                x -> x.square().add(2).sqrt().add(x.square().divide(4).log1p()));
        add(
                all,
                "cosh(x/2) + sinh(x/4)",
                x -> x.divide(2).cosh().add(x.divide(4).sinh()));
        add(
                all,
                "tanh(x) - atan(x-1)/2",
                x -> x.tanh().subtract(x.subtract(1).atan().divide(2)));
        add(
                all,
                "sin(x)/pi + cos(2*x)/e^2",
                x -> x.sin().divide(Math.PI).add(x.multiply(2).cos().divide(Math.exp(2))));
        add(
                all,
                "logcosh(9*x) + log(cosh(x-1))",
                x -> x.multiply(9).cosh().log().add(x.subtract(1).cosh().log()));
        add(
                all,
                "softplus(2*x) + log(1+exp(-x))",
                x -> x.multiply(2).exp().log1p().add(x.negate().exp().log1p()));
        add(
                all,
                "log1p(exp(x)) + log(2+exp(x))",
                x -> x.exp().log1p().add(x.exp().add(2).log()));
        add(
                all,
                "abs(x-1)^2.5 + abs(x)^3/3",
                x -> x.subtract(1).abs().pow(2.5).add(x.abs().pow(3).divide(3)));
        add(
                all,
                "max(x-1,0)^2 + min(0,x+1)^4",
                x -> x.getValue() > 1 ? x.subtract(1).square() : x.add(1).pow(4).multiply(x.getValue() < -1 ? 1 : 0));
        add(
                all,
                "(x+3)/(4+x^2) + (x^2+1)*(x^2+2)/8",
                x -> x.add(3)
                        .divide(x.square().add(4))
                        .add(x.square().add(1).multiply(x.square().add(2)).divide(8)));
        add(
                all,
                "2^-x - 1 - 2.5e-1*x/2/2^2^.5",
                x -> x.multiply(-Math.log(2)).exp().subtract(1).subtract(x.divide(8 * Math.pow(2, Math.sqrt(2)))));
        add(all, "-x^2*1.5 + x^4/4", x -> x.pow(4).divide(4).subtract(x.square().multiply(1.5)));
        return all;
    }

    private static void add(List<Definition> all, String text, UnaryOperator<UnivariateDerivative2> f) {
        Potential potential = Potentials.separable(DIMENSIONS[all.size() % DIMENSIONS.length], text + " + x^2");
        all.add(new Definition(
                "separable:" + text + " + x^2",
                potential,
                overCoordinates(x -> f.apply(x).add(x.square()))));
    }

    static List<Definition> gaussian(Sweep sweep) {
        List<Definition> all = new ArrayList<>();
        all.add(new Definition(
                "gaussian",
                Gaussian.standard(5),
                overCoordinates(x -> x.square().divide(2))));
        for (int d : new int[] {1, 2, 11, 37, 515}) {
            double[] a = Arrays.stream(sweep.uniform(d, -3, 3)).map(Math::exp).toArray();
            double[] mean = sweep.uniform(d, -2, 2);
            all.add(new Definition(
                    "a diagonal Gaussian",
                    Gaussian.diagonal(a, mean),
                    x -> sum(d, i -> x[i].subtract(mean[i]).square().multiply(a[i] / 2))));
            if (d < 100) {
                double[][] matrix = Plain.matrix(a, sweep.uniform(d, -1, 1));
                Formula form = x -> sum(
                        d * d,
                        n -> x[n / d].subtract(mean[n / d])
                                .multiply(x[n % d].subtract(mean[n % d]))
                                .multiply(matrix[n / d][n % d] / 2));
                all.add(new Definition("a dense Gaussian", Gaussian.of(matrix, mean), form));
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
        return new Definition(
                name,
                Potentials.ginzburgLandau(side, upsilon, varkappa, varsigma),
                x -> sum(x.length, site -> {
                    UnivariateDerivative2 here = x[site];
                    UnivariateDerivative2 energy = here.square()
                            .multiply((1 - upsilon) / 2)
                            .add(here.pow(4).multiply(upsilon * varsigma / 4));
                    for (int stride : new int[] {1, side, side * side}) {
                        int place = site / stride % side;
                        int next = site + ((place + 1) % side - place) * stride;
                        energy = energy.add(x[next].subtract(here).square().multiply(upsilon * varkappa / 2));
                    }
                    return energy;
                }));
    }

    static List<Definition> composite(Sweep sweep) {
        Definition smooth = lattice(3, 1.6, 0.3, 0.4);
        List<Definition> all = new ArrayList<>();
        all.add(smooth.plus("l1", Penalty.l1(0.7), overCoordinates(x -> x.abs().multiply(0.7))));
        all.add(smooth.plus("a box", Penalty.box(-40, 50), x -> x[0].multiply(0)));
        Formula huber = overCoordinates(x -> Math.abs(x.getValue()) < 0.4
                ? x.square().divide(2)
                : x.abs().subtract(0.2).multiply(0.4));
        all.add(smooth.plus(
                "Huber's penalty", Penalty.huber(1.3, 0.4), x -> huber.at(x).multiply(1.3)));
        all.add(withTotalVariation(smooth, 3, 9));
        // A prime above 50 takes Bluestein's transform, and more than 16 rows a second tile.
        for (int[] size : new int[][] {{1, 6}, {5, 1}, {18, 15}, {53, 4}, {7, 59}}) {
            Definition data = deblurring(sweep, size[0], size[1]);
            all.add(data);
            all.add(withTotalVariation(data, size[0], size[1]));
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
                    return blurred.subtract(observed[i]).square().divide(2 * sigma * sigma);
                }));
    }

    private static Definition withTotalVariation(Definition smooth, int rows, int columns) {
        // The last pixel has no neighbour to its right or below.
        Formula variation = x -> sum(x.length - 1, i -> {
            UnivariateDerivative2 across = x[(i + 1) % columns == 0 ? i : i + 1].subtract(x[i]);
            UnivariateDerivative2 down = x[i + columns < x.length ? i + columns : i].subtract(x[i]);
            return across.square().add(down.square()).sqrt().multiply(0.2);
        });
        return smooth.plus("total variation", Penalty.totalVariation(0.2, rows, columns), variation);
    }
}
