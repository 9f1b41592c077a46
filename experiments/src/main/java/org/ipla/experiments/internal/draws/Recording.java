package org.ipla.experiments.internal.draws;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.ipla.experiments.internal.input.Heap;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.Potential;
import org.ipla.sampler.Observer;

/** Saves the draws of a run, a file for each chain, and keeps as many in memory as a fixed budget allows for the summary. */
public final class Recording {
    private static final int KEPT_VALUES = 4_200_000;
    private static final int KEPT_DRAWS = 200_000;
    private static final int MIN_KEPT_OF_A_CHAIN = 100;
    private static final int MAX_KEPT_VARIABLES = 10_001;

    // A running chain and its bias probe each have a solver. It holds about 20 vectors, and 200 more in low dimension.
    private static final long BYTES_PER_COORDINATE = 460;
    private static final long SOLVER_BYTES_PER_COORDINATE = 3200;
    private static final long MAX_SOLVER_MEMORY = 16 << 20;
    private static final long BUFFER_BYTES = 1 << 19;
    private static final int COORDINATES_BETWEEN_REPORTS = 100_000;
    private static final int MIN_REPORTS = 2000;

    private final Path folder;
    private final NamedPotential potential;
    private final Schedule schedule;
    private final Map<String, String> settings;
    private final Map<Integer, Started> started = new TreeMap<>();
    // The saved draws that lie outside the target's support.
    private final LongAdder infinite = new LongAdder();
    private final LongAdder undefined = new LongAdder();
    private final long stride;
    private final int columns;
    private final int variables;
    private boolean stopped;

    /** What outlasts a chain. */
    private record Started(ChainFile file, List<double[]> kept) {}

    /** Plans for this many chains. The settings go into each file's comments. */
    public Recording(
            Path folder, NamedPotential potential, Schedule schedule, Map<String, String> settings, int chains) {
        this.folder = folder;
        this.potential = potential;
        this.schedule = schedule;
        this.settings = settings;
        columns = (int) potential.variableNames().count();
        int wanted = Math.min(columns + 1, MAX_KEPT_VARIABLES);
        int affordable = capacity(wanted) / chains;
        stride = Schedule.ceilDiv(schedule.draws(), Math.max(MIN_KEPT_OF_A_CHAIN, affordable));
        variables = (int) Math.min(wanted, KEPT_VALUES / (chains * Schedule.ceilDiv(schedule.draws(), stride)));
    }

    /** Returns how many draws of so many variables are kept in memory. */
    public static int capacity(int variables) {
        return Math.min(KEPT_DRAWS, KEPT_VALUES / variables);
    }

    /** Returns the name of a chain's file. */
    public static String fileName(int chain) {
        return "chain-" + chain + ".csv";
    }

    /** Returns how many chains can run at once, at least one, in half of the heap. */
    public static int affordableChains(int dimension) {
        long each = BYTES_PER_COORDINATE * dimension
                + Math.min(MAX_SOLVER_MEMORY, SOLVER_BYTES_PER_COORDINATE * dimension)
                + BUFFER_BYTES;
        return (int) Math.max(1, Math.min(Limits.CHAINS, Heap.bytes() / 2 / each));
    }

    /** Starts a chain's file. {@code progress} is told the steps, in batches. A step that is not saved costs two comparisons. */
    public Observer observer(int chain, LongConsumer progress) {
        // Outside the lock: a user's constructor may be slow, and must not hold up an interrupt.
        Potential own = potential.instances().get();
        Started to = start(chain);
        long batch =
                Math.max(1, Math.min(COORDINATES_BETWEEN_REPORTS / (columns + 1), schedule.lastStep() / MIN_REPORTS));
        double[] row = new double[columns + 1];
        return new Observer() {
            private long saved;
            private long nextSaved = schedule.burnIn() + 1;
            private long nextReport = batch;

            @Override
            public void observe(long k, double[] x) {
                if (k == nextSaved) {
                    to.file.write(fill(row, x, own.value(x)));
                    if (saved++ % stride == 0) {
                        to.kept.add(Arrays.copyOf(row, variables));
                    }
                    nextSaved += schedule.thin();
                }
                if (k == nextReport) {
                    progress.accept(batch);
                    nextReport += batch;
                }
            }

            @Override
            public void end() {
                to.file.close();
            }
        };
    }

    private synchronized Started start(int chain) {
        if (stopped) {
            throw new CancellationException("the run was interrupted");
        }
        Path path = folder.resolve(fileName(chain));
        String comments = StanHeader.of(schedule, settings, chain);
        ChainFile file = Uncheck.get(() -> new ChainFile(path, schedule, comments, potential.variableNames()));
        Started draws = new Started(file, new ArrayList<>());
        started.put(chain, draws);
        return draws;
    }

    private double[] fill(double[] row, double[] x, double value) {
        System.arraycopy(potential.variables(x), 0, row, 1, columns);
        // Where V is undefined the target has no mass.
        row[0] = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : 0 - value;
        if (row[0] == Double.NEGATIVE_INFINITY) {
            (Double.isNaN(value) ? undefined : infinite).increment();
        }
        return row;
    }

    /** Ends every file where it is, without waiting for the chains. */
    public synchronized void stop() {
        stopped = true;
        started.values().forEach(chain -> chain.file.close());
    }

    /** Returns how many draws are in the files. */
    public synchronized long saved() {
        return started.values().stream().mapToLong(chain -> chain.file.rows()).sum();
    }

    /** Says where the draws are, for a run that ends early. */
    public String whereabouts() {
        return "The draws saved so far (" + saved() + ") are in " + folder;
    }

    /** Returns the draws that were kept in memory. */
    public synchronized Draws kept() {
        List<String> names = Stream.concat(Stream.of("lp__"), potential.variableNames())
                .limit(variables)
                .toList();
        List<Draws.Chain> chains = new ArrayList<>();
        started.forEach((index, chain) -> chains.add(new Draws.Chain(
                "chain " + index, chain.kept.size(), (draw, i) -> chain.kept.get(draw)[i])));
        List<String> parts = new ArrayList<>();
        if (stride > 1) {
            parts.add("one saved draw in " + stride);
        }
        if (variables <= columns) {
            parts.add("the first " + variables + " variables");
        }
        String rest = columns <= Limits.DRAWS_COLUMNS ? "'ipla diagnose' reads them all." : "the files hold them all.";
        Remarks remarks = new Remarks();
        if (!parts.isEmpty()) {
            remarks.note("The table covers " + String.join(" and ", parts) + "; " + rest);
        }
        long outside = infinite.sum() + undefined.sum();
        if (outside > 0) {
            String value = undefined.sum() == 0 ? "+∞" : infinite.sum() == 0 ? "NaN" : "+∞ or NaN";
            remarks.warn("V is " + value + " at " + outside + " of the " + saved()
                    + " saved draws, so their lp__ is -inf. A Metropolis sampler keeps to the target's support");
        }
        return new Draws(names, chains, remarks, outside > 0 ? List.of("lp__") : List.of());
    }
}
