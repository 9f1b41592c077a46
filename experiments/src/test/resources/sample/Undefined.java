import org.ipla.prox.Potential;

/** A half-normal whose value is NaN below 0, though its gradient goes on. */
public class Undefined implements Potential {
    public int dimension() { return 1; }
    public double value(double[] x) { return Math.pow(Math.sqrt(x[0]), 4) / 2; }
    public void gradient(double[] x, double[] out) { out[0] = x[0]; }
}
