package org.ipla.prox.internal.probe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The change of variables x = c + Lw, with L diagonal or dense. It is chosen so that the target is near N(0, I) in w. L is
 * built from stretches by positive factors, so it has an inverse. Immutable.
 */
public final class Preconditioner {
    // Above this, products with a dense matrix and its eigenvectors cost more than they save.
    private static final int MAX_DENSE = 200;

    private final double[] centre;
    // The norm of each row of L.
    private final double[] widths;
    private final @Nullable Dense dense;
    private final double logVolume;

    /** L and its inverse, by rows. */
    private record Dense(double[][] matrix, double[][] inverse) {}

    private Preconditioner(double[] centre, double[] widths, @Nullable Dense dense, double logVolume) {
        this.centre = centre;
        this.widths = widths;
        this.dense = dense;
        this.logVolume = logVolume;
    }

    /** Returns x = c + w. */
    public static Preconditioner at(double[] centre) {
        return new Preconditioner(centre.clone(), Vectors.filled(centre.length, 1), null, 0);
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
        int d = dimension();
        double[][] matrix = new double[d][d];
        double[][] inverse = new double[d][d];
        for (int k = 0; k < d; k++) {
            double[] column = toMove(axes[k]);
            double[] row = new double[d];
            for (int i = 0; i < d; i++) {
                if (dense == null) {
                    row[i] = axes[k][i] / widths[i];
                } else {
                    Vectors.addScaled(row, axes[k][i], dense.inverse[i], row);
                }
            }
            for (int i = 0; i < d; i++) {
                Vectors.addScaled(matrix[i], column[i] * factors[k], axes[k], matrix[i]);
                Vectors.addScaled(inverse[i], axes[k][i] / factors[k], row, inverse[i]);
            }
        }
        double[] norms = Arrays.stream(matrix).mapToDouble(Vectors::norm).toArray();
        return new Preconditioner(centre, norms, new Dense(matrix, inverse), logVolume + logProduct(factors));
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

    /** Returns c. The array is not a copy. */
    public double[] centre() {
        return centre;
    }

    /** Returns log |det L|. */
    public double logVolume() {
        return logVolume;
    }

    /** Returns the sd of each coordinate of x when w is standard normal. The array is not a copy. */
    public double[] widths() {
        return widths;
    }

    /** Returns a bound on the sd of x along any direction. */
    public double widest() {
        return dense == null ? Arrays.stream(widths).max().orElseThrow() : Vectors.norm(widths);
    }

    /** Returns the sd of one coordinate of x given the others. */
    public double conditionalWidth(int i) {
        return dense == null ? widths[i] : 1 / Vectors.norm(column(dense.inverse, i));
    }

    public double[] conditionalWidths() {
        return IntStream.range(0, widths.length)
                .mapToDouble(this::conditionalWidth)
                .toArray();
    }

    /** Returns the least {@link #conditionalWidth}. */
    public double narrowest() {
        return Arrays.stream(conditionalWidths()).min().orElseThrow();
    }

    /** Returns the move in x for one unit along an axis of w. */
    public double[] axis(int i) {
        double[] w = new double[widths.length];
        w[i] = 1;
        return toMove(w);
    }

    public double[] toPoint(double[] w) {
        double[] x = new double[w.length];
        toPoint(w, x);
        return x;
    }

    /** Writes c + Lw. The arrays must differ. */
    public void toPoint(double[] w, double[] x) {
        toMove(w, x);
        Vectors.addScaled(centre, 1, x, x);
    }

    /** Returns Lw. */
    public double[] toMove(double[] w) {
        double[] move = new double[w.length];
        toMove(w, move);
        return move;
    }

    public double[] toWhitened(double[] x) {
        double[] w = new double[x.length];
        toWhitened(x, new double[x.length], w);
        return w;
    }

    /** Writes L⁻¹(x − c). The arrays must differ. */
    public void toWhitened(double[] x, double[] scratch, double[] w) {
        Vectors.addScaled(x, -1, centre, scratch);
        for (int i = 0; i < w.length; i++) {
            w[i] = dense == null ? scratch[i] / widths[i] : Vectors.dot(dense.inverse[i], scratch);
        }
    }

    /** Returns an affine function of x as one of w. */
    public AffineForm toWhitened(AffineForm form) {
        if (dense == null) {
            double[] entries = new double[form.size()];
            Arrays.setAll(entries, k -> form.entries()[k] * widths[form.indices()[k]]);
            return new AffineForm(form.indices(), entries, form.value(centre));
        }
        double[] slope = new double[widths.length];
        for (int k = 0; k < form.size(); k++) {
            Vectors.addScaled(slope, form.entries()[k], dense.matrix[form.indices()[k]], slope);
        }
        return AffineForm.of(slope, form.value(centre));
    }

    /** Returns a gradient in x as one in w. */
    public double[] toWhitenedSlope(double[] gradient) {
        double[] slope = new double[gradient.length];
        toWhitenedSlope(gradient, slope);
        return slope;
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
                toPoint(w, x);
                return potential.value(x);
            }

            @Override
            public void gradient(double[] w, double[] out) {
                toPoint(w, x);
                potential.gradient(x, gradient);
                toWhitenedSlope(gradient, out);
            }
        };
    }

    private void toMove(double[] w, double[] move) {
        for (int i = 0; i < w.length; i++) {
            move[i] = dense == null ? widths[i] * w[i] : Vectors.dot(dense.matrix[i], w);
        }
    }

    private void toWhitenedSlope(double[] gradient, double[] slope) {
        if (dense == null) {
            for (int i = 0; i < slope.length; i++) {
                slope[i] = widths[i] * gradient[i];
            }
            return;
        }
        Arrays.fill(slope, 0);
        for (int i = 0; i < slope.length; i++) {
            Vectors.addScaled(slope, gradient[i], dense.matrix[i], slope);
        }
    }

    private static double[][] diagonal(double[] entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            matrix[i][i] = entries[i];
        }
        return matrix;
    }

    private static double[] column(double[][] matrix, int j) {
        return Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray();
    }

    private static double logProduct(double[] factors) {
        return Arrays.stream(factors).map(StrictMath::log).sum();
    }
}
