package org.ipla.checks.internal.claim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;

/** What became of the cases. Each that was not decided is counted under its reason, so that none passes in silence. */
final class Coverage {
    private record Failure(String reason, Instance instance) {}

    /** The cases of one family. */
    private static final class Cases {
        final Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
        int decided;
        int leftOut;
    }

    private final Conjecture claim;
    private final Map<Parameter, String> reported = new LinkedHashMap<>();
    private final Map<String, Cases> byFamily = new LinkedHashMap<>();
    // Of each family, the first potential on which a case was decided.
    private final List<KnownPotential> searched = new ArrayList<>();
    private final Map<String, Integer> unmet = new LinkedHashMap<>();
    private final Map<String, Integer> leftOut = new LinkedHashMap<>();
    private final List<Failure> failures = new ArrayList<>();
    private final DoubleSummaryStatistics tightness = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics share = new DoubleSummaryStatistics();
    private Cases current = new Cases();
    private int decided;
    private int ties;
    private int open;
    private int vacuous;

    Coverage(Conjecture claim) {
        this.claim = claim;
        reported.put(Parameter.DIMENSION, "d");
        reported.put(Parameter.CONDITION, "L/m");
        reported.put(Parameter.STEP, "τL");
        reported.put(Parameter.STEPS, "k");
        reported.put(Parameter.DISTANCE, "start");
        claim.variables.forEach(one -> reported.put(one, one.name()));
    }

    /** The cases that follow are of this family. */
    void begin(Family family) {
        current = new Cases();
        byFamily.put(family.name(), current);
    }

    /** Returns the number of cases that lay outside the claim. */
    int outside() {
        return sum(unmet);
    }

    void count(Outcome early, Supplier<Instance> instance) {
        if (early instanceof Outcome.Unmet outside) {
            unmet.merge(outside.hypothesis(), 1, Integer::sum);
        } else if (early instanceof Outcome.Undecided unknown) {
            leftOut.merge(unknown.reason(), 1, Integer::sum);
            current.leftOut++;
        } else if (early instanceof Outcome.Broken diverged) {
            failures.add(new Failure(diverged.cause(), instance.get()));
        }
    }

    void count(Judge.Score score) {
        Comparison sides = score.sides();
        Comparison.Result result = sides.result();
        boolean undefined = result == Comparison.Result.UNDEFINED;
        boolean infinite = sides.left().isInfinite() || sides.right().isInfinite();
        if (undefined && !score.instance().hasInfiniteFigure()) {
            failures.add(new Failure("a side is undefined, or both are infinite", score.instance()));
        } else if (undefined || (infinite && result == Comparison.Result.HOLDS)) {
            vacuous++;
        } else if (result == Comparison.Result.OPEN) {
            open++;
        } else {
            decided++;
            ties += sides.isTie() ? 1 : 0;
            sides.tightness().ifPresent(tightness);
            sides.share().ifPresent(share);
            if (current.decided++ == 0) {
                searched.add(score.setting().model);
            }
            reported.forEach((parameter, label) -> {
                if (score.setting().varies(parameter)) {
                    current.ranges
                            .computeIfAbsent(label, unused -> new DoubleSummaryStatistics())
                            .accept(score.setting().get(parameter));
                }
            });
        }
    }

    /** A ruling that the claim holds stands only if the cases bear it out. */
    TextClaim.Result result(Judge.Ruling ruling) {
        boolean violated = ruling.verdict() == Verdict.VIOLATED;
        Optional<TextClaim.Best> best = Optional.ofNullable(ruling.best());
        double value = best.map(TextClaim.Best::value).filter(c -> c > 0).orElse(ruling.free());
        String doubt = violated ? "" : whyInconclusive(value);
        Optional<Instance> shown = Optional.ofNullable(ruling.shown()).map(Judge.Score::instance);
        Optional<Comparison> sides = shown.map(instance -> instance.sides(ruling.free()));
        List<TextClaim.Searched> families = new ArrayList<>();
        byFamily.forEach((name, of) -> families.add(new TextClaim.Searched(name, of.decided, of.leftOut, of.ranges)));
        return new TextClaim.Result(
                doubt.isEmpty() ? ruling.verdict() : Verdict.INCONCLUSIVE,
                doubt.isEmpty() ? ruling.message() : doubt,
                sides.map(Comparison::tightness).orElse(largest(tightness)),
                claim.carries() ? sides.map(Comparison::share).orElse(largest(share)) : OptionalDouble.empty(),
                shown.map(instance -> instance.example(ruling.free())),
                best,
                List.copyOf(families),
                claim.query.potential == null && !violated && decided > 0 && isOnGaussiansAlone(),
                notes());
    }

    /** What exceeds 1 in a case that holds is numerical error. */
    private static OptionalDouble largest(DoubleSummaryStatistics ratios) {
        return ratios.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.min(1, ratios.getMax()));
    }

    private boolean isOnGaussiansAlone() {
        return searched.stream().allMatch(v -> v.potential() instanceof Gaussian);
    }

    /** Returns nothing if there is no doubt. */
    private String whyInconclusive(double free) {
        // An assumption on the free name may yet leave a case out.
        failures.removeIf(one -> !claim.admits(new Scope(one.instance.setting, null, free)));
        if (!failures.isEmpty()) {
            Failure shortest = Collections.min(
                    failures,
                    Comparator.comparingInt(one -> one.instance.options().length()));
            return failures.size() + (failures.size() == 1 ? " case" : " cases") + " could not be evaluated. In one, "
                    + shortest.reason + ", with k = " + Numbers.exact(shortest.instance.setting.get(Parameter.STEPS))
                    + " and " + shortest.instance.options() + ". An --assume can leave such cases out.";
        }
        if (open > decided) {
            return "In " + open + " of " + (open + decided)
                    + " cases the numerical error is as large as the gap between the sides.";
        }
        if (decided > 0 || vacuous > 0) {
            return decided > 0 ? "" : "A side is infinite in every case that met the assumptions.";
        }
        return leftOut.isEmpty()
                ? "No case met the assumptions. The one that failed most often: " + commonest(unmet) + "."
                : "Every case that met the assumptions was left out.";
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!leftOut.isEmpty()) {
            notes.add("Cases left out, as a law or a figure is not known there: " + sum(leftOut) + ". Most often, "
                    + commonest(leftOut) + ".");
        }
        if (vacuous > 0) {
            notes.add("Cases not counted, as an infinite term such as KL(0) from a point leaves nothing to compare: "
                    + vacuous + ".");
        }
        if (open > 0) {
            notes.add("Cases not counted, as the numerical error is as large as the gap between the sides: " + open
                    + ".");
        }
        if (2 * ties > decided) {
            notes.add("In " + ties + " of the " + decided + " cases the sides agree within their numerical error."
                    + " That counts as holding, so a gap smaller than the error would not show.");
        }
        Scheme scheme = claim.query.scheme;
        if (scheme.equals(Scheme.ULA) && searched.stream().anyMatch(v -> Double.isInfinite(v.smoothness()))) {
            notes.add("Where V grows faster than a quadratic, ULA's law is the one given no escape so far;"
                    + " in the end the chain escapes.");
        }
        if (scheme.usesSplit() && searched.stream().anyMatch(v -> scheme.on(v.potential()) == scheme)) {
            notes.add("On a smooth V, " + scheme + " is ULA. On a lasso, L is that of the smooth part."
                    + (scheme == Scheme.MYULA ? " The smoothing is 2τ." : ""));
        } else if (scheme.usesSplit()) {
            notes.add("No potential that was searched has a non-smooth part, so this is a claim about ULA.");
        }
        if (claim.query.potential != null
                && claim.symbols.stream().anyMatch(Symbol::isOfPotential)
                && !isOnGaussiansAlone()) {
            notes.add("The constants are those that the potential declares, or for a formula those that a scan of its"
                    + " curvature found.");
        }
        return notes;
    }

    private static int sum(Map<String, Integer> counts) {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    private static String commonest(Map<String, Integer> counts) {
        return counts.isEmpty()
                ? "none"
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }
}
