import org.ipla.prox.Potential;

/** V(x) = |x|^4/4 + |x|^2/2 in three dimensions. */
public class Anharmonic implements Potential {
    public int dimension() {
        return 3;
    }

    public double value(double[] x) {
        double s = x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
        return s * s / 4 + s / 2;
    }

    public void gradient(double[] x, double[] out) {
        double s = x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
        for (int i = 0; i < 3; i++) {
            out[i] = (s + 1) * x[i];
        }
    }
}
