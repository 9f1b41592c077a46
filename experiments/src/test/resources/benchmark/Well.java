import org.ipla.prox.Potential;

public class Well implements Potential {
    public int dimension() { return 2; }
    public double value(double[] x) { return Math.pow(x[0] * x[0] + x[1] * x[1], 2) / 4; }
    public void gradient(double[] x, double[] out) {
        double squared = x[0] * x[0] + x[1] * x[1];
        for (int i = 0; i < 2; i++) out[i] = squared * x[i];
    }
}
