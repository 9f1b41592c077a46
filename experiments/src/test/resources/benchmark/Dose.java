import org.ipla.prox.Potential;

/** dose.model with dose.csv, for a jar that reads no models. */
public class Dose implements Potential {
    private static final double[] DOSE = {-1.2, -0.3, 0.4, 1.5};
    private static final double[] CURED = {0, 1, 0, 1};

    public int dimension() {
        return 2;
    }

    public double value(double[] x) {
        double sum = (x[0] * x[0] + x[1] * x[1]) / 2;
        for (int i = 0; i < DOSE.length; i++) {
            double eta = x[0] + x[1] * DOSE[i];
            sum += Math.max(eta, 0) + Math.log1p(Math.exp(-Math.abs(eta))) - CURED[i] * eta;
        }
        return sum;
    }

    public void gradient(double[] x, double[] out) {
        out[0] = x[0];
        out[1] = x[1];
        for (int i = 0; i < DOSE.length; i++) {
            double residual = 1 / (1 + Math.exp(-x[0] - x[1] * DOSE[i])) - CURED[i];
            out[0] += residual;
            out[1] += residual * DOSE[i];
        }
    }
}
