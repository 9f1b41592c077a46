package org.ipla.experiments.benchmark;

import static org.ipla.experiments.benchmark.Target.atMost;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;

/** Times the gradient of a logistic regression, as a model and by hand, and prints the ratios as Markdown. */
final class ModelBenchmark {
    static final String MODEL = """
            data X, y
            parameter b[columns(X)]
            V = sum(log(1 + exp(X@b)) - y*(X@b)) + sum(b^2)/2
            """;
    private static final int ROWS = 3000;
    private static final int COLUMNS = 10;
    private static final int ROUNDS = 40;
    private static final int ROWS_A_ROUND = 600_000;
    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private ModelBenchmark() {}

    /** The same potential in plain Java: one pass over the rows, with one exponential for each. */
    private static final class ByHand implements Potential {
        private final double[][] rows;
        private final double[] y;

        ByHand(int count) {
            Random random = new Random(1);
            rows = new double[count][];
            Arrays.setAll(rows, i -> random.doubles(COLUMNS, -1, 1).toArray());
            y = random.ints(count, 0, 2).asDoubleStream().toArray();
        }

        @Override
        public int dimension() {
            return COLUMNS;
        }

        @Override
        public double value(double[] b) {
            double sum = dot(b, b) / 2;
            for (int i = 0; i < rows.length; i++) {
                double eta = dot(rows[i], b);
                sum += Math.log1p(Math.exp(eta)) - y[i] * eta;
            }
            return sum;
        }

        @Override
        public void gradient(double[] b, double[] out) {
            System.arraycopy(b, 0, out, 0, b.length);
            for (int i = 0; i < rows.length; i++) {
                double[] row = rows[i];
                double residual = 1 / (1 + Math.exp(-dot(row, b))) - y[i];
                for (int j = 0; j < row.length; j++) {
                    out[j] += residual * row[j];
                }
            }
        }

        private static double dot(double[] a, double[] b) {
            double sum = 0;
            for (int j = 0; j < a.length; j++) {
                sum += a[j] * b[j];
            }
            return sum;
        }
    }

    private record Compiled(Potential potential, double bytes) {
        /** Counts all that is allocated up to the first gradient, which is no less than what is kept. */
        static Compiled of(ByHand same) {
            long before = THREAD.getCurrentThreadAllocatedBytes();
            Potential model =
                    Model.parse(MODEL, Map.of("X", same.rows, "y", same.y)).potential();
            double[] b = new Random(2).doubles(COLUMNS).toArray();
            double[] found = new double[COLUMNS];
            double[] expected = new double[COLUMNS];
            model.gradient(b, found);
            long bytes = THREAD.getCurrentThreadAllocatedBytes() - before;
            same.gradient(b, expected);
            for (int j = 0; j < COLUMNS; j++) {
                if (!(Math.abs(found[j] - expected[j]) < 1e-12 * same.rows.length)) {
                    throw new IllegalStateException("the two gradients differ in coordinate " + (j + 1));
                }
            }
            return new Compiled(model, (double) bytes);
        }
    }

    public static void main(String[] args) {
        ByHand byHand = new ByHand(ROWS);
        // The first model loads the classes, whose memory is not the model's.
        Compiled unused = Compiled.of(byHand);
        Compiled small = Compiled.of(byHand);
        Compiled large = Compiled.of(new ByHand(10 * ROWS));
        List<Potential> potentials = List.of(byHand, small.potential(), large.potential());
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < least.length; i++) {
                least[i] = Math.min(least[i], time(potentials.get(i), ROWS_A_ROUND / (i == 2 ? 10 * ROWS : ROWS)));
            }
        }
        Table table = new Table("logistic regression, 10 columns");
        table.ratio("a gradient, model ÷ by hand: 3000 rows", least[1], least[0], "µs", atMost(2));
        table.ratio("a model's gradient: 30000 rows ÷ 3000", least[2], least[1], "µs", atMost(12));
        table.ratio("a model's memory: 30000 rows ÷ 3000", large.bytes() / 1e6, small.bytes() / 1e6, "MB", atMost(12));
    }

    /** Each gradient is at a new point, since a model remembers its latest. */
    private static double time(Potential potential, int calls) {
        double[] b = new Random(3).doubles(COLUMNS, -1, 1).toArray();
        double[] gradient = new double[COLUMNS];
        long start = THREAD.getCurrentThreadCpuTime();
        for (int i = 0; i < calls; i++) {
            potential.gradient(b, gradient);
            b[i % COLUMNS] -= 1e-7 * gradient[i % COLUMNS];
        }
        return (double) (THREAD.getCurrentThreadCpuTime() - start) / 1e3 / calls;
    }
}
