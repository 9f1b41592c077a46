package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.Driven;
import org.jspecify.annotations.Nullable;

/**
 * The change of variables x = c + M S w, with S diagonal and M dense or absent. It is chosen so that the target is near
 * N(0, I) in w. Immutable.
 */
public final class Preconditioner {
    /** Above this, products with a dense matrix and its eigenvectors cost more than they save. */
    static final int MAX_DENSE = 200;

    private final double[] centre;
    private final double[] scales;
    private final @Nullable Mixing mixing;

    /** M and its inverse, by rows. */
    private record Mixing(double[][] matrix, double[][] inverse) {}

    private Preconditioner(double[] centre, double[] scales, @Nullable Mixing mixing) {
        this.centre = centre;
        this.scales = scales;
        this.mixing = mixing;
    }

    /** Returns x = c + w. */
    public static Preconditioner at(double[] centre) {
        return new Preconditioner(centre.clone(), Vectors.filled(centre.length, 1), null);
    }

    /** Returns a copy whose origin is this point of w. */
    public Preconditioner movedTo(double[] w) {
        return new Preconditioner(toPoint(w), scales, mixing);
    }

    /** Returns a copy whose unit along each axis of w is this many of the present ones. */
    public Preconditioner scaledBy(double[] factors) {
        double[] product = new double[scales.length];
        Arrays.setAll(product, i -> scales[i] * factors[i]);
        return new Preconditioner(centre, product, mixing);
    }

    /** Returns a copy whose unit along each eigenvector is multiplied by this function of the eigenvalue. */
    public Preconditioner stretchedBy(SymmetricEigen axes, DoubleUnaryOperator factor) {
        RealMatrix stretch = Matrices.function(axes, factor);
        RealMatrix shrink = Matrices.function(axes, value -> 1 / factor.applyAsDouble(value));
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < scales.length; j++) {
                stretch.multiplyEntry(i, j, scales[i]);
                shrink.multiplyEntry(j, i, 1 / scales[i]);
            }
        }
        if (mixing != null) {
            stretch = new Array2DRowRealMatrix(mixing.matrix, false).multiply(stretch);
            shrink = shrink.multiply(new Array2DRowRealMatrix(mixing.inverse, false));
        }
        return new Preconditioner(
                centre, Vectors.filled(scales.length, 1), new Mixing(stretch.getData(), shrink.getData()));
    }

    public int dimension() {
        return centre.length;
    }

    /** Returns whether it only shifts the origin. */
    public boolean isIdentity() {
        return mixing == null && Arrays.stream(scales).allMatch(scale -> scale == 1);
    }

    /** Returns "none", "diagonal" or "dense". */
    public String kind() {
        return isIdentity() ? "none" : isDense() ? "dense" : "diagonal";
    }

    public boolean isDense() {
        return mixing != null;
    }

    /** Returns log |det MS|. */
    double logVolume() {
        double sum = Arrays.stream(scales).map(StrictMath::log).sum();
        if (mixing != null) {
            RealMatrix triangle = new QRDecomposition(new Array2DRowRealMatrix(mixing.matrix)).getR();
            for (int i = 0; i < scales.length; i++) {
                sum += StrictMath.log(Math.abs(triangle.getEntry(i, i)));
            }
        }
        return sum;
    }

    /** Returns the sd of each coordinate of x when w is standard normal. */
    public double[] widths() {
        return mixing == null
                ? scales.clone()
                : IntStream.range(0, scales.length)
                        .mapToDouble(i -> Vectors.norm(row(i)))
                        .toArray();
    }

    /** Returns the derivative of one coordinate of x with respect to w. */
    double[] row(int i) {
        double[] row = new double[scales.length];
        Arrays.setAll(row, j -> scales[j] * (mixing != null ? mixing.matrix[i][j] : i == j ? 1 : 0));
        return row;
    }

    /** Returns a bound on the sd of x along any direction. */
    public double widest() {
        return mixing == null ? Arrays.stream(scales).max().orElseThrow() : Vectors.norm(widths());
    }

    /** Returns the least sd of a coordinate of x given the others. */
    double narrowest() {
        double least = Double.POSITIVE_INFINITY;
        double[] column = new double[scales.length];
        for (int j = 0; j < scales.length; j++) {
            for (int i = 0; mixing != null && i < scales.length; i++) {
                column[i] = mixing.inverse[i][j] / scales[i];
            }
            least = Math.min(least, mixing == null ? scales[j] : 1 / Vectors.norm(column));
        }
        return least;
    }

    /** Returns an affine function of x as one of w. */
    AffineForm toWhitened(AffineForm form) {
        if (mixing == null) {
            double[] entries = new double[form.size()];
            Arrays.setAll(entries, k -> form.entries()[k] * scales[form.indices()[k]]);
            return new AffineForm(form.indices(), entries, form.value(centre));
        }
        double[] slope = new double[scales.length];
        for (int k = 0; k < form.size(); k++) {
            Vectors.addScaled(slope, form.entries()[k], row(form.indices()[k]), slope);
        }
        return AffineForm.of(slope, form.value(centre));
    }

    public double[] toPoint(double[] w) {
        double[] x = new double[w.length];
        toPoint(w, new double[w.length], x);
        return x;
    }

    public double[] toWhitened(double[] x) {
        double[] w = new double[x.length];
        toWhitened(x, new double[x.length], w);
        return w;
    }

    /** Returns V as a function of w. It declares only a negative curvature, and serves one thread. */
    public Potential whiten(Potential potential) {
        double[] x = new double[dimension()];
        double[] scratch = new double[dimension()];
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
                toPoint(w, scratch, x);
                return potential.value(x);
            }

            @Override
            public void gradient(double[] w, double[] out) {
                toPoint(w, scratch, x);
                potential.gradient(x, mixing == null ? out : scratch);
                if (mixing != null) {
                    Arrays.fill(out, 0);
                    for (int i = 0; i < out.length; i++) {
                        Vectors.addScaled(out, scratch[i], mixing.matrix[i], out);
                    }
                }
                for (int i = 0; i < out.length; i++) {
                    out[i] *= scales[i];
                }
            }
        };
    }

    /** Returns the sampler that runs this one in w, and shows its chain in x. */
    public Sampler around(Sampler sampler) {
        return potential -> new Preconditioned(sampler.kernel(whiten(potential)));
    }

    private void toPoint(double[] w, double[] scratch, double[] x) {
        for (int i = 0; i < w.length; i++) {
            scratch[i] = scales[i] * w[i];
        }
        for (int i = 0; i < w.length; i++) {
            x[i] = centre[i] + (mixing == null ? scratch[i] : Vectors.dot(mixing.matrix[i], scratch));
        }
    }

    private void toWhitened(double[] x, double[] scratch, double[] w) {
        Vectors.addScaled(x, -1, centre, scratch);
        for (int i = 0; i < w.length; i++) {
            w[i] = (mixing == null ? scratch[i] : Vectors.dot(mixing.inverse[i], scratch)) / scales[i];
        }
    }

    /** The state is w. Taking it from x at every step would round it, and make the inner kernel start afresh. */
    private final class Preconditioned implements Kernel, Driven {
        private final Kernel inner;
        private final double[] w = new double[dimension()];
        private final double[] shown = Vectors.filled(dimension(), Double.NaN);
        private final double[] scratch = new double[dimension()];

        Preconditioned(Kernel inner) {
            this.inner = inner;
        }

        @Override
        public void step(double[] x, Noise noise) {
            read(x);
            inner.step(w, noise);
            show(x);
        }

        /** The normals are in w, and the inner kernel must take them. */
        @Override
        public void step(double[] x, double[] normals, Noise errors) {
            read(x);
            ((Driven) inner).step(w, normals, errors);
            show(x);
        }

        private void read(double[] x) {
            if (!Arrays.equals(x, shown)) {
                toWhitened(x, scratch, w);
            }
        }

        private void show(double[] x) {
            toPoint(w, scratch, x);
            Vectors.copy(x, shown);
        }

        @Override
        public double maxProxError() {
            return inner.maxProxError();
        }

        @Override
        public OptionalDouble acceptanceRate() {
            return inner.acceptanceRate();
        }
    }
}
