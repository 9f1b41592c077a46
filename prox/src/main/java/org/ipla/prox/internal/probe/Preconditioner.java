package org.ipla.prox.internal.probe;

import java.util.Arrays;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The change of variables x = c + Lw, with L diagonal or dense. It is chosen so that the target is near N(0, I) in w. L is
 * built from stretches by positive factors, so it has an inverse. Its arrays are shared, and never changed.
 *
 * @param centre c
 * @param widths the norm of each row of L: the sd of each coordinate of x when w is standard normal
 * @param logVolume log |det L|
 */
public record Preconditioner(
        double[] centre, double[] widths, @Nullable Dense dense, double logVolume) {
    // Above this, products with a dense matrix and its eigenvectors cost more than they save.
    private static final int MAX_DENSE = 200;

    /** The rows of L, and the columns of its inverse. */
    public record Dense(double[][] rows, double[][] duals) {}

    /** Returns x = c + w. */
    public static Preconditioner at(double[] centre) {
        return new Preconditioner(centre, Vectors.filled(centre.length, 1), null, 0);
    }

    /** Returns a copy whose origin is this point of w. */
    public Preconditioner movedTo(double[] w) {
        return new Preconditioner(toPoint(w), widths, dense, logVolume);
    }

    /** Returns a copy whose unit along each axis of w is this many of the present ones. */
    public Preconditioner scaledBy(double[] factors) {
        if (dense != null) {
            return stretchedAlong(diagonal(Vectors.filled(factors.length, 1)), factors);
        }
        return new Preconditioner(centre, Vectors.times(widths, factors), null, logVolume + logProduct(factors));
    }

    /** Returns a copy whose unit along each of these orthonormal vectors of w is this many of the present ones. */
    public Preconditioner stretchedAlong(double[][] axes, double[] factors) {
        double[] inverses = Arrays.stream(factors).map(factor -> 1 / factor).toArray();
        double[][] rows = dense != null ? dense.rows : diagonal(widths);
        double[][] duals = dense != null
                ? dense.duals
                : diagonal(Arrays.stream(widths).map(width -> 1 / width).toArray());
        Dense next = new Dense(stretched(rows, axes, factors), stretched(duals, axes, inverses));
        double[] norms = Arrays.stream(next.rows).mapToDouble(Vectors::norm).toArray();
        return new Preconditioner(centre, norms, next, logVolume + logProduct(factors));
    }

    public int dimension() {
        return centre.length;
    }

    /** Returns whether the dimension is low enough for {@link #stretchedAlong}. */
    public boolean mayBeDense() {
        return dimension() <= MAX_DENSE;
    }

    /** Returns whether it only shifts the origin. */
    public boolean isIdentity() {
        return dense == null && Arrays.stream(widths).allMatch(width -> width == 1);
    }

    /** Returns "none", "diagonal" or "dense". */
    public String kind() {
        return isIdentity() ? "none" : dense != null ? "dense" : "diagonal";
    }

    /** Returns a bound on the sd of x along any direction. */
    public double widest() {
        return dense == null ? Arrays.stream(widths).max().orElseThrow() : Vectors.norm(widths);
    }

    /** Returns the sd of one coordinate of x given the others. */
    public double conditionalWidth(int i) {
        return dense == null ? widths[i] : 1 / Vectors.norm(dense.duals[i]);
    }

    public double[] conditionalWidths() {
        return dense == null ? widths : Vectors.of(widths.length, this::conditionalWidth);
    }

    /** Returns the least {@link #conditionalWidth}. */
    public double narrowest() {
        return Arrays.stream(conditionalWidths()).min().orElseThrow();
    }

    /** Returns the move in x for one unit along an axis of w. */
    public double[] axis(int i) {
        return toMove(Vectors.onAxis(dimension(), i, 1));
    }

    public double[] toPoint(double[] w) {
        return toPoint(w, new double[w.length]);
    }

    /** Writes c + Lw, and returns it. The arrays must differ. */
    public double[] toPoint(double[] w, double[] x) {
        Vectors.addScaled(centre, 1, toMove(w, x), x);
        return x;
    }

    /** Returns Lw. */
    public double[] toMove(double[] w) {
        return toMove(w, new double[w.length]);
    }

    public double[] toWhitened(double[] x) {
        return toWhitened(x, new double[x.length], new double[x.length]);
    }

    /** Writes L⁻¹(x − c), and returns it. The arrays must differ. */
    public double[] toWhitened(double[] x, double[] scratch, double[] w) {
        Vectors.addScaled(x, -1, centre, scratch);
        if (dense != null) {
            return combination(scratch, dense.duals, w);
        }
        for (int i = 0; i < w.length; i++) {
            w[i] = scratch[i] / widths[i];
        }
        return w;
    }

    /** Returns an affine function of x as one of w. */
    public AffineForm toWhitened(AffineForm form) {
        if (dense == null) {
            double[] entries = Vectors.of(form.size(), k -> form.entries()[k] * widths[form.indices()[k]]);
            return new AffineForm(form.indices(), entries, form.value(centre));
        }
        double[] slope = new double[widths.length];
        for (int k = 0; k < form.size(); k++) {
            Vectors.addScaled(slope, form.entries()[k], dense.rows[form.indices()[k]], slope);
        }
        return AffineForm.of(slope, form.value(centre));
    }

    /** Returns a gradient in x as one in w. */
    public double[] toWhitenedSlope(double[] gradient) {
        return toWhitenedSlope(gradient, new double[gradient.length]);
    }

    /** Returns V as a function of w. It declares only a negative curvature, and serves one thread. */
    public Potential whiten(Potential potential) {
        double[] x = new double[dimension()];
        double[] gradient = new double[dimension()];
        return new Potential() {
            @Override
            public int dimension() {
                return x.length;
            }

            @Override
            public Constants constants() {
                double curvature = potential.constants().curvature();
                return curvature < 0
                        ? Constants.none().withCurvature(curvature * widest() * widest())
                        : Constants.none();
            }

            @Override
            public double value(double[] w) {
                return potential.value(toPoint(w, x));
            }

            @Override
            public void gradient(double[] w, double[] out) {
                potential.gradient(toPoint(w, x), gradient);
                toWhitenedSlope(gradient, out);
            }
        };
    }

    private double[] toMove(double[] w, double[] move) {
        for (int i = 0; i < w.length; i++) {
            move[i] = dense == null ? widths[i] * w[i] : Vectors.dot(dense.rows[i], w);
        }
        return move;
    }

    private double[] toWhitenedSlope(double[] gradient, double[] slope) {
        return dense == null ? toMove(gradient, slope) : combination(gradient, dense.rows, slope);
    }

    private static double[] combination(double[] weights, double[][] vectors, double[] sum) {
        Arrays.fill(sum, 0);
        for (int k = 0; k < weights.length; k++) {
            Vectors.addScaled(sum, weights[k], vectors[k], sum);
        }
        return sum;
    }

    /** Multiplies each vector's part along each axis by that axis's factor. */
    private static double[][] stretched(double[][] vectors, double[][] axes, double[] factors) {
        double[][] results = new double[vectors.length][vectors.length];
        for (int i = 0; i < vectors.length; i++) {
            for (int k = 0; k < axes.length; k++) {
                Vectors.addScaled(results[i], factors[k] * Vectors.dot(vectors[i], axes[k]), axes[k], results[i]);
            }
        }
        return results;
    }

    private static double[][] diagonal(double[] entries) {
        double[][] matrix = new double[entries.length][];
        Arrays.setAll(matrix, i -> Vectors.onAxis(entries.length, i, entries[i]));
        return matrix;
    }

    private static double logProduct(double[] factors) {
        return Arrays.stream(factors).map(StrictMath::log).sum();
    }
}
