package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.DEVIATION;
import static org.ipla.checks.internal.claim.Parameter.DISTANCE;
import static org.ipla.checks.internal.claim.Parameter.ERROR;
import static org.ipla.checks.internal.claim.Parameter.PERIOD;
import static org.ipla.checks.internal.claim.Parameter.STEP;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.testpotential.Ramps;
import org.ipla.checks.internal.testpotential.Ripple;
import org.ipla.prox.Separable;

/**
 * What the laws of a search cost. It is estimated and not timed, so that a seed gives one result on every machine. The
 * last few quadratures are kept, as a move in d, in k or in a variable needs no new one.
 */
final class LawCost {
    private static final int KEPT = 4;
    // In about milliseconds: a figure on a grid, a panel of the stationary solve, and a step of a panel.
    private static final double FIGURE = 1.5;
    private static final double SOLVE = 0.5;
    private static final double PROPAGATE = 0.005;
    private static final double MOST_FOR_A_FIGURE = 70;
    // Beyond this relaxation the law extrapolates from longer steps, which only a smooth V allows.
    private static final double FINEST_GRID = 4e4;
    private static final double MOST_FLIPS = 50;
    private static final double LIMIT = 1e13;

    /** A law and its rough copy, with the figures that have been paid for. */
    record Kept(ExactLaw law, ExactLaw rough, Set<Object> paid) {
        Kept(ExactLaw law) {
            this(law, law.roughly(), new HashSet<>());
        }
    }

    private final Map<List<Object>, Kept> kept = new LinkedHashMap<>();
    private final double cap;
    private final boolean isExplicit;
    private final boolean hasSchedule;
    private double spent;

    LawCost(double effort, Query query) {
        isExplicit = !query.scheme.hasProx() || query.scheme.usesSplit();
        hasSchedule = query.hasSchedule();
        cap = MOST_FOR_A_FIGURE * Math.sqrt(Math.max(0.1, effort));
    }

    /** Returns a number of steps after which the law is the limit, and costs no more. */
    static double limit(Setting setting) {
        return Math.pow(10, Math.ceil(Math.log10(LIMIT * (setting.relaxation() + 1 / setting.relaxation()))));
    }

    double spent() {
        return spent;
    }

    void spend(double amount) {
        spent += amount;
    }

    /** Returns the law that is kept for this chain, or else keeps the fresh one. */
    Kept kept(List<Object> key, Kept fresh) {
        Kept known = Objects.requireNonNullElse(kept.remove(key), fresh);
        kept.put(key, known);
        if (kept.size() > KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return known;
    }

    /** Returns the cost of a figure of the steps from first to last, or leaves the case out if that is too dear. */
    double price(Setting setting, double first, double last, boolean averaged) {
        boolean closedForm = setting.family.closedForm();
        // An error widens the grid, and each ripple on the chain's way splits panels.
        double detail = (1 + setting.get(ERROR) / 2)
                * (setting.varies(PERIOD) ? 1 + (1 + setting.get(DISTANCE) / 20) / setting.get(PERIOD) : 1);
        double cost = closedForm ? 0 : FIGURE + detail * Math.max(reaching(setting, first), reaching(setting, last));
        cost += hasSchedule && Double.isFinite(last) ? PROPAGATE * last : 0;
        // An average is a quadrature even on a Gaussian, and above one dimension it takes every step's figure too.
        cost += averaged
                ? (last - first + 1) * (closedForm || setting.dimension() == 1 ? 0.3 : FIGURE) + (closedForm ? 10 : 0)
                : 0;
        if (cost > cap || (averaged && last >= 0x1p53)) {
            throw Instance.leftOut("its quadrature would take too long");
        }
        return cost;
    }

    /** A law is about as many panels wide as the root of the steps that it takes to spread so far. */
    private double reaching(Setting setting, double k) {
        double relaxation = Math.max(1, setting.relaxation());
        // Near τL = 2 an explicit step flips the law, which widens it and fills its matrix.
        double flips = Math.min(k, 1 / Math.abs(2 - setting.get(STEP)));
        if (flips > MOST_FLIPS && isExplicit) {
            return Double.POSITIVE_INFINITY;
        }
        if (k >= limit(setting)) {
            boolean isRough = setting.model.potential() instanceof Separable sum
                    && (sum.profile() instanceof Ramps || sum.profile() instanceof Ripple);
            return relaxation > FINEST_GRID && !isRough ? MOST_FOR_A_FIGURE - FIGURE : SOLVE * Math.sqrt(relaxation);
        }
        double width = Math.sqrt(Math.min(k, relaxation) + Math.pow(setting.get(DEVIATION), 2) * relaxation);
        // Each panel that the law passes gets rows of its own.
        double travel = Math.min(k * width, (setting.get(DISTANCE) + setting.get(ERROR)) * Math.sqrt(relaxation) / 20);
        return k == 0 ? 0 : SOLVE * (width + travel) + PROPAGATE * Math.min(k, 30 * relaxation) * width;
    }
}
