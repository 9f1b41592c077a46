package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.CONDITION;
import static org.ipla.checks.internal.claim.Parameter.DIMENSION;
import static org.ipla.checks.internal.claim.Parameter.DISTANCE;
import static org.ipla.checks.internal.claim.Parameter.STEP;
import static org.ipla.checks.internal.claim.Parameter.STEPS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.claim.Instance.Undecided;
import org.ipla.checks.internal.claim.Judge.Ruling;
import org.ipla.checks.internal.claim.Judge.Score;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;

/** What became of the cases. Each that was not decided is counted under its reason, so that none passes in silence. */
final class Coverage {
    private static final List<Parameter> REPORTED = List.of(DIMENSION, CONDITION, STEP, STEPS, DISTANCE);

    /** The cases of one family. */
    private static final class Cases {
        final Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
        int decided;
        int leftOut;
    }

    private record Failure(String reason, Instance instance) {}

    private final Query query;
    private final Conjecture claim;
    private final IdentityHashMap<Family, Cases> byFamily = new IdentityHashMap<>();
    private final List<Family> families = new ArrayList<>();
    private final Map<String, Integer> unmet = new LinkedHashMap<>();
    private final Map<String, Integer> leftOut = new LinkedHashMap<>();
    private final List<Failure> failures = new ArrayList<>();
    private int ties;
    private int open;
    private int vacuous;
    private OptionalDouble tightness = OptionalDouble.empty();
    private OptionalDouble share = OptionalDouble.empty();

    Coverage(Query query, Conjecture claim) {
        this.query = query;
        this.claim = claim;
    }

    void begin(Family family) {
        families.add(family);
    }

    /** Returns the number of cases that lay outside the claim. */
    int outside() {
        return sum(unmet);
    }

    void count(Undecided undecided, Setting setting, Supplier<Instance> instance) {
        String reason = String.valueOf(undecided.getMessage());
        switch (undecided.cause) {
            case OUTSIDE -> unmet.merge(reason, 1, Integer::sum);
            case FAILED -> failures.add(new Failure(reason, instance.get()));
            case LEFT_OUT -> {
                leftOut.merge(reason, 1, Integer::sum);
                of(setting.family()).leftOut++;
            }
        }
    }

    void count(Score score) {
        Comparison sides = score.sides();
        Comparison.Result result = sides.result();
        boolean undefined = result == Comparison.Result.UNDEFINED;
        if (undefined && !score.instance().hasInfiniteFigure()) {
            failures.add(new Failure("a side is undefined, or both are infinite", score.instance()));
        } else if (undefined
                || (result == Comparison.Result.HOLDS
                        && (sides.left().isInfinite() || sides.right().isInfinite()))) {
            vacuous++;
        } else if (result == Comparison.Result.OPEN) {
            open++;
        } else {
            // What exceeds 1 in a case that holds is numerical error.
            DoubleUnaryOperator atMostOne = ratio -> Math.min(1, ratio);
            ties += sides.isTie() ? 1 : 0;
            tightness = DoubleStream.concat(
                            tightness.stream(), sides.tightness().stream().map(atMostOne))
                    .max();
            share = DoubleStream.concat(share.stream(), sides.share().stream().map(atMostOne))
                    .max();
            Cases cases = of(score.setting().family());
            cases.decided++;
            Stream.concat(REPORTED.stream(), claim.variables().stream())
                    .filter(score.setting()::varies)
                    .forEach(one -> cases.ranges
                            .computeIfAbsent(
                                    one.equals(STEP) ? "τL" : one.equals(DISTANCE) ? "start" : one.name(),
                                    unused -> new DoubleSummaryStatistics())
                            .accept(score.setting().get(one)));
        }
    }

    /** A ruling that the claim holds stands only if the cases bear it out. */
    TextClaim.Result result(Ruling ruling) {
        double value = ruling.best()
                .map(TextClaim.Best::value)
                .filter(best -> best > 0)
                .orElse(ruling.free());
        Optional<String> doubt = ruling.verdict() == Verdict.VIOLATED ? Optional.empty() : whyInconclusive(value);
        Optional<Comparison> shown = ruling.shown().map(score -> claim.compare(score.instance(), ruling.free()));
        List<Family> searched =
                families.stream().filter(family -> of(family).decided > 0).toList();
        boolean onGaussians = query.potential == null
                && ruling.verdict() != Verdict.VIOLATED
                && !searched.isEmpty()
                && searched.stream().allMatch(family -> family.simplest().potential() instanceof Gaussian);
        return new TextClaim.Result(
                doubt.isPresent() ? Verdict.INCONCLUSIVE : ruling.verdict(),
                doubt.orElse(ruling.message()),
                shown.map(Comparison::tightness).orElse(tightness),
                claim.carries() ? shown.map(Comparison::share).orElse(share) : OptionalDouble.empty(),
                ruling.shown().map(score -> score.instance().example(claim, ruling.free())),
                ruling.best(),
                families.stream()
                        .map(one ->
                                new TextClaim.Searched(one.name(), of(one).decided, of(one).leftOut, of(one).ranges))
                        .toList(),
                onGaussians,
                notes(searched.stream().map(Family::simplest).toList()));
    }

    private Optional<String> whyInconclusive(double free) {
        // An assumption on the free name may yet leave a case out.
        List<Failure> failed = failures.stream()
                .filter(one -> claim.mayAdmit(one.instance().setting(), free))
                .toList();
        if (!failed.isEmpty()) {
            Failure shortest = Collections.min(
                    failed,
                    Comparator.comparingInt(one -> one.instance().options().length()));
            return Optional.of(failed.size() + (failed.size() == 1 ? " case" : " cases")
                    + " could not be evaluated. In one, " + shortest.reason()
                    + ", with k = "
                    + Numbers.exact(shortest.instance().setting().value(Symbol.K)) + " and "
                    + shortest.instance().options()
                    + ". An --assume can leave such cases out.");
        }
        if (open > total()) {
            return Optional.of("In " + open + " of " + (open + total())
                    + " cases the numerical error is as large as the gap between the sides.");
        }
        if (total() > 0) {
            return Optional.empty();
        }
        if (vacuous > 0) {
            return Optional.of("A side is infinite in every case that met the assumptions.");
        }
        return Optional.of(
                leftOut.isEmpty()
                        ? "No case met the assumptions. The one that failed most often: " + commonest(unmet) + "."
                        : "Every case that met the assumptions was left out.");
    }

    private List<String> notes(List<KnownPotential> searched) {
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
        if (2 * ties > total()) {
            notes.add("In " + ties + " of the " + total()
                    + " cases the sides agree within their numerical error. That counts as"
                    + " holding, so a gap smaller than the error would not show.");
        }
        Scheme scheme = query.scheme;
        if (scheme.equals(Scheme.ULA) && searched.stream().anyMatch(v -> Double.isInfinite(v.smoothness()))) {
            notes.add(
                    "Where V grows faster than a quadratic, ULA's law is the one given no escape so far; in the end the chain escapes.");
        }
        if (scheme.usesSplit()) {
            notes.add(
                    searched.stream().anyMatch(v -> scheme.on(v.potential()) == scheme)
                            ? "On a smooth V, " + scheme + " is ULA. On a lasso, L is that of the smooth part."
                                    + (scheme == Scheme.MYULA ? " The smoothing is 2τ." : "")
                            : "No potential that was searched has a non-smooth part, so this is a claim about ULA.");
        }
        if (query.potential != null
                && claim.symbols().stream().anyMatch(Symbol::isOfPotential)
                && searched.stream().anyMatch(v -> !(v.potential() instanceof Gaussian))) {
            notes.add(
                    "The constants are those that the potential declares, or for a formula those that a scan of its curvature found.");
        }
        return notes;
    }

    private Cases of(Family family) {
        return byFamily.computeIfAbsent(family, unused -> new Cases());
    }

    private int total() {
        return byFamily.values().stream().mapToInt(cases -> cases.decided).sum();
    }

    private static int sum(Map<String, Integer> counts) {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    private static String commonest(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("none");
    }
}
