package org.ipla.experiments.internal.reproduce;

import java.io.IOException;
import java.util.Locale;

/** What {@code ipla reproduce} can run, in the order of the page. A new experiment is one more constant. */
public enum Experiment {
    TABLE1(setup -> PaperTable.lightTails().run(setup, setup.quick() ? 5 : PaperTable.PRINTED_REPLICATES)),
    TABLE2(setup -> PaperTable.ginzburgLandau().run(setup, setup.quick() ? 10 : PaperTable.PRINTED_REPLICATES)),
    FIGURES(setup -> FiguresChapter.run(setup, setup.quick() ? StepSizes.QUICK : StepSizes.FULL)),
    DECONVOLUTION(DeconvolutionChapter::run);

    @SuppressWarnings("ImmutableEnumChecker") // Lambdas without state.
    private final Procedure procedure;

    @FunctionalInterface
    private interface Procedure {
        Chapter run(Setup setup) throws IOException;
    }

    Experiment(Procedure procedure) {
        this.procedure = procedure;
    }

    /** Returns its name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Chapter run(Setup setup) throws IOException {
        return procedure.run(setup);
    }
}
