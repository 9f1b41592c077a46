import org.ipla.prox.Constants;
import org.ipla.prox.Potential;

/** A straight line with unknown noise, in (intercept, slope, log sigma). It declares the curvature near its mode. */
public class UnknownScaleWithCurvature implements Potential {
    static final double[] Y = {2.1, 2.9, 4.4, 4.6, 6.3, 6.8, 8.4, 8.7, 10.2, 10.9, 12.5, 12.6};

    public int dimension() { return 3; }

    public Constants constants() { return Constants.none().withCurvature(-1000).outsideV("it is convex only near its mode"); }

    public double value(double[] x) {
        double squares = 0;
        for (int i = 0; i < Y.length; i++) squares += Math.pow(Y[i] - x[0] - x[1] * i, 2);
        return squares * Math.exp(-2 * x[2]) / 2 + Y.length * x[2];
    }

    public void gradient(double[] x, double[] out) {
        double precision = Math.exp(-2 * x[2]);
        out[0] = out[1] = 0;
        out[2] = Y.length;
        for (int i = 0; i < Y.length; i++) {
            double residual = Y[i] - x[0] - x[1] * i;
            out[0] -= precision * residual;
            out[1] -= precision * residual * i;
            out[2] -= precision * residual * residual;
        }
    }
}
