package org.ipla.experiments.internal.claim;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.ipla.checks.Inequality;
import org.ipla.checks.Verdict;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least positive value of the free name that no case refutes. If no case refutes the smallest values, the claim
 * gets harder as the name grows, and this finds the greatest.
 */
final class BestConstant implements Search.Judge {
    private static final int DIGITS = 9;
    // Demands this close are equal, and the simpler case is kept.
    private static final double TIE = 1e-10;
    // Growth that has not slowed over the last pushes, and is still this share of the value, is taken to go on.
    private static final double MIN_GROWTH = 0.02;
    private static final int MIN_PUSHES = 4;
    private static final int MAX_PUSHES = 6;
    private static final double MAX_SLOWING = 0.9;
    private static final double[] POLISHING_FACTORS = {2, 4, 1.4, 1.2, 1.1, 1.03, 1.01, 1.003, 1.001};

    /** A case with its demand: the value that it forces, or its reciprocal if the greatest is sought. */
    private record Candidate(Instance instance, double demand) {}

    /** A case whose law failed. An assumption on the free name may yet leave it out. */
    private record Lawless(Setting setting, String reason) {}

    private final Statement statement;
    private final String name;
    private final Search search;
    // The runs that begin above the smallest value. They matter only if the least value falls in one.
    private final List<Refuted.Run> laterRuns = new ArrayList<>();
    private final List<Lawless> lawless = new ArrayList<>();
    private boolean isLeast;
    private @Nullable Candidate best;

    BestConstant(Statement statement, String name, Search search) {
        this.statement = statement;
        this.name = name;
        this.search = search;
    }

    Answer answer(List<Family> families) {
        Optional<Instance> hopeless = search.run(families, this);
        if (hopeless.isPresent()) {
            return Answer.violated(
                    "No " + name + " survives: this case breaks the claim for every " + name + " from 1e-100 to 1e100.",
                    shown(hopeless.get(), 1));
        }
        if (best == null) {
            Answer answer = unrefuted(
                    Refuted.MAX, "No case breaks it for any " + name + " above 0. This is a search, not a proof.");
            return answer.verdict() == Verdict.HOLDS
                    ? new Answer(
                            Verdict.HOLDS,
                            answer.message(),
                            answer.tightness(),
                            Optional.empty(),
                            Optional.of(new Answer.Best(0, true)))
                    : answer;
        }
        Candidate start = candidate(best.instance());
        Candidate highest = start;
        for (Limit limit : Limit.of(statement, start.instance().setting().family())) {
            List<Candidate> path = toward(limit, start);
            if (diverges(path)) {
                return unbounded(limit, path);
            }
            Candidate last = path.get(path.size() - 1);
            highest = last.demand() > highest.demand() * (1 + TIE) ? last : highest;
        }
        return bounded(simplified(polished(highest)));
    }

    @Override
    public Inequality score(Instance instance, Tally tally) {
        Refuted refuted;
        try {
            refuted = Refuted.roughlyBy(instance, statement);
        } catch (NumericalException noLaw) {
            lawless.add(new Lawless(instance.setting(), String.valueOf(noLaw.getMessage())));
            return Inequality.atMost(0, 1);
        }
        if (refuted.isEverything()) {
            tally.count(instance, statement.compare(instance, 1));
            return Search.BROKEN;
        }
        if (refuted.upTo() > 0 && !isLeast) {
            isLeast = true;
            best = null;
        }
        refuted.runs().stream().filter(run -> run.from() > Refuted.MIN).forEach(laterRuns::add);
        double demand = demand(refuted);
        best = demand > (best == null ? 0 : best.demand()) ? new Candidate(instance, demand) : best;
        double value = best == null ? 1 : survivor(best.demand());
        if (statement.admits(instance, value) || demand > 0) {
            tally.count(instance, statement.compare(instance, value));
        } else {
            tally.unmet("an assumption on " + name);
        }
        // A case that forces nothing still climbs, toward one that does.
        Inequality slack = statement
                .compare(instance, isLeast || best == null ? Refuted.MIN : value)
                .toClimb();
        double height = demand > 0 ? 102 + Math.log10(demand) : slack.right() > 0 ? slack.left() / slack.right() : 0;
        return Inequality.atMost(height, 1000);
    }

    @Override
    public boolean refutes(Instance instance) {
        return Refuted.roughlyBy(instance, statement).isEverything();
    }

    private double demand(Refuted refuted) {
        return isLeast ? refuted.upTo() : 1 / refuted.first();
    }

    /** Returns the refuted value that a demand stands for. */
    private double forced(double demand) {
        return isLeast ? demand : 1 / demand;
    }

    /** Rounds away from the values that are refuted. */
    private double survivor(double demand) {
        return new BigDecimal(forced(demand * (1 + 1e-15)))
                .round(new MathContext(DIGITS, isLeast ? RoundingMode.CEILING : RoundingMode.FLOOR))
                .doubleValue();
    }

    private Optional<Candidate> near(Setting setting) {
        return search.near(setting, this::candidate);
    }

    private Candidate candidate(Instance instance) {
        return new Candidate(instance, demand(Refuted.by(instance, statement)));
    }

    /** Returns the cases along which the demand rises, from this one on. */
    private List<Candidate> toward(Limit limit, Candidate from) {
        List<Candidate> path = new ArrayList<>(List.of(from));
        Candidate last = from;
        while (path.size() <= MAX_PUSHES && limit.moves(last.instance().setting())) {
            Setting setting = last.instance().setting();
            Optional<Candidate> next = near(limit.pushed(setting));
            if (next.isEmpty() || !(next.get().demand() > last.demand())) {
                break;
            }
            boolean stalled = next.get().demand() < (1 + MIN_GROWTH) * last.demand();
            last = next.get();
            path.add(last);
            if (stalled && !setting.family().closedForm()) {
                break;
            }
        }
        return path;
    }

    /** Steady rises count, and not only growing ones, so that a logarithm is caught too. */
    private static boolean diverges(List<Candidate> path) {
        int last = path.size() - 1;
        if (last < MIN_PUSHES) {
            return path.get(last).demand() >= Math.sqrt(Refuted.MAX);
        }
        for (int i = last - 1; i <= last; i++) {
            double rise = path.get(i).demand() - path.get(i - 1).demand();
            double before = path.get(i - 1).demand() - path.get(i - 2).demand();
            if (rise < MAX_SLOWING * before || rise < MIN_GROWTH * path.get(i).demand()) {
                return false;
            }
        }
        return true;
    }

    /** The engine's climb is short, so a last search follows along each parameter. A quadrature can afford one round. */
    private Candidate polished(Candidate from) {
        Candidate highest = from;
        int rounds = from.instance().setting().family().closedForm() ? 2 * POLISHING_FACTORS.length : 1;
        for (int i = 0; i < rounds; i++) {
            double factor = POLISHING_FACTORS[i / 2];
            for (Parameter parameter : Parameter.values()) {
                for (double move : new double[] {factor, 1 / factor}) {
                    Setting now = highest.instance().setting();
                    double value = parameter.clamp(now.get(parameter) * move);
                    double toBeat = highest.demand() * (1 + TIE);
                    if (now.varies(parameter) && value != now.get(parameter)) {
                        highest = near(now.with(parameter, value))
                                .filter(next -> next.demand() > toBeat)
                                .orElse(highest);
                    }
                }
            }
        }
        return highest;
    }

    private Candidate simplified(Candidate from) {
        return candidate(
                search.simplified(from.instance(), one -> candidate(one).demand() >= (1 - TIE) * from.demand()));
    }

    private Answer unbounded(Limit limit, List<Candidate> path) {
        Candidate first = path.get(0);
        // A closed form can afford to follow the limit again from each simpler case.
        Candidate simple = first.instance().setting().family().closedForm()
                ? candidate(search.simplified(
                        first.instance(),
                        one -> candidate(one).demand() > 0 && diverges(toward(limit, candidate(one)))))
                : first;
        List<Candidate> shownPath = simple.equals(first) ? path : toward(limit, simple);
        String values = shownPath.stream()
                .map(one -> Numbers.rounded(forced(one.demand()), 3))
                .collect(Collectors.joining(", "));
        return Answer.violated(
                (isLeast
                                ? "No finite " + name + " survives: the least " + name + " grows without bound"
                                : "No positive " + name + " survives: the greatest " + name + " falls to 0")
                        + " as " + limit.name() + ", as far as the search followed it: " + values + ".",
                shown(simple.instance(), Double.parseDouble(Numbers.rounded(forced(simple.demand() / 2), 1))));
    }

    private Answer bounded(Candidate forcing) {
        double value = survivor(forcing.demand());
        if (isLeast && laterRuns.stream().anyMatch(run -> run.from() <= value && value <= run.to())) {
            throw new IllegalArgumentException("--best " + name + ": a larger " + name
                    + " helps the claim in some cases and harms it in others." + " Every value below "
                    + Numbers.exact(value) + " is refuted, and so is that; give " + name + " one role");
        }
        String message = isLeast
                ? "Every smaller " + name
                        + " is refuted. This is a lower bound found by search: a case that was not tried may need more."
                : "The claim gets harder as " + name
                        + " grows, and a slightly larger one is refuted. This is an upper bound found by"
                        + " search: a case that was not tried may allow less.";
        Answer answer = unrefuted(value, message);
        // If the name is in an assumption, the case that forces it lies just outside the claim that survives.
        boolean admitted = statement.admits(forcing.instance(), value);
        Answer.Shown shown = shown(forcing.instance(), admitted ? value : forced(forcing.demand()));
        return new Answer(
                answer.verdict(),
                answer.message(),
                admitted ? shown.sides().tightness() : OptionalDouble.empty(),
                Optional.of(shown),
                Optional.of(new Answer.Best(value, isLeast)));
    }

    private Answer unrefuted(double value, String message) {
        for (Lawless failure : lawless) {
            if (search.near(failure.setting(), instance -> statement.admits(instance, value))
                    .orElse(true)) {
                search.tally().failed(failure.reason(), search.instance(failure.setting()));
            }
        }
        return Answer.unrefuted(search.tally(), message);
    }

    private Answer.Shown shown(Instance instance, double value) {
        return new Answer.Shown(instance, statement.compare(instance, value), value);
    }
}
