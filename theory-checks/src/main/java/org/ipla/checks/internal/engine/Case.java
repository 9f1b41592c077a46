package org.ipla.checks.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * The inputs of one evaluation of a claim. The claim asks for each by name and range as it goes, so a range may depend on
 * earlier answers. The case remembers what was asked, which lets it be shrunk and searched around.
 */
public final class Case {
    private final long seed;
    private final boolean recorded;
    private final Map<String, double[]> values;
    private final Map<String, Knob> knobs = new LinkedHashMap<>();
    private final Map<String, Supplier<String>> notes = new LinkedHashMap<>();

    Case(long seed) {
        this(seed, Map.of(), false);
    }

    private Case(long seed, Map<String, double[]> values, boolean recorded) {
        this.seed = seed;
        this.values = new HashMap<>(values);
        this.recorded = recorded;
    }

    /**
     * Returns a recorded case: these answers, and the simplest for the rest. A choice is given by its index. An answer
     * that is out of range, or is never asked for, is an error.
     */
    public static Case of(Map<String, ? extends Number> answers) {
        Case fixed = new Case(0, Map.of(), true);
        answers.forEach((name, value) -> fixed.values.put(name, new double[] {value.doubleValue()}));
        return fixed;
    }

    public double uniform(String name, double low, double high) {
        return ask(name, new RangeKnob(low, high, false, false))[0];
    }

    public double logUniform(String name, double low, double high) {
        return ask(name, new RangeKnob(low, high, true, false))[0];
    }

    /** Returns a whole number, spread evenly. */
    public int integer(String name, int low, int high) {
        return (int) ask(name, new RangeKnob(low, high, false, true))[0];
    }

    /** Returns a whole number from 1 up, spread over orders of magnitude. */
    public int count(String name, int most) {
        return (int) ask(name, new RangeKnob(1, most, true, true))[0];
    }

    public <T> T choice(String name, List<T> options) {
        List<String> labels = options.stream()
                .map(option -> String.valueOf(option).toLowerCase(Locale.ROOT))
                .toList();
        return options.get((int) ask(name, new ChoiceKnob(labels))[0]);
    }

    /** Returns true in half the cases; false is the simpler. */
    public boolean flag(String name) {
        return choice(name, List.of(false, true));
    }

    /** Returns a unit vector. */
    public double[] direction(String name, int dimension) {
        double[] vector = ask(name, new DirectionKnob(dimension));
        return Vectors.times(1 / Vectors.norm(vector), vector);
    }

    /** Returns a seed for what the claim draws itself. Shrinking keeps it. */
    public long seed(String name) {
        return mix(seed, name);
    }

    /** Shows a derived value in the counterexample, and returns it. */
    public double note(String name, double value) {
        notes.put(name, () -> Numbers.exact(value));
        return value;
    }

    public double[] note(String name, double[] vector) {
        double[] copy = vector.clone();
        notes.put(name, () -> Vectors.show(copy));
        return vector;
    }

    /** Leaves inputs out of the counterexample, where a note says the same more plainly. */
    public void hide(String... names) {
        for (String name : names) {
            notes.remove(name);
        }
    }

    public Map<String, String> describe() {
        Map<String, String> text = new LinkedHashMap<>();
        notes.forEach((name, value) -> text.put(name, value.get()));
        return Collections.unmodifiableMap(text);
    }

    /** Returns a fresh case with the same discrete choices. */
    Case redrawn(long newSeed) {
        Case fresh = new Case(newSeed, values, false);
        fresh.values.keySet().removeIf(name -> !(knobs.get(name) instanceof ChoiceKnob));
        return fresh;
    }

    /** Returns a case nearby: a few inputs have moved, by a share of their ranges between 0.001 and 0.5. */
    Case neighbour(SplittableRandom random, boolean keepsChoices) {
        Case moved = new Case(seed, values, false);
        List<Map.Entry<String, Knob>> entries = new ArrayList<>(knobs.entrySet());
        entries.removeIf(entry -> keepsChoices && entry.getValue() instanceof ChoiceKnob);
        double share = 0.5 * Math.pow(500, -random.nextDouble() * random.nextDouble());
        for (int moves = entries.isEmpty() ? 0 : 1 + random.nextInt(3); moves > 0; moves--) {
            Map.Entry<String, Knob> entry = entries.get(random.nextInt(entries.size()));
            moved.values.computeIfPresent(
                    entry.getKey(), (name, value) -> entry.getValue().nudge(value, share, random));
        }
        return moved;
    }

    /** Returns the cases in which one input is simpler. */
    Stream<Case> simpler() {
        return knobs.entrySet().stream()
                .flatMap(entry -> entry.getValue().simpler(answer(entry.getKey(), entry.getValue())).stream()
                        .map(value -> with(entry.getKey(), value)));
    }

    static long mix(long seed, String name) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + name.hashCode()).nextLong();
    }

    /** Returns a copy that has been asked nothing yet. */
    Case copy() {
        return new Case(seed, values, recorded);
    }

    void requireAllAsked() {
        for (String name : values.keySet()) {
            if (recorded && !knobs.containsKey(name)) {
                throw new IllegalArgumentException(
                        "the recorded case gives '" + name + "', but the inputs are " + knobs.keySet());
            }
        }
    }

    /** Returns a copy with this answer. */
    public Case with(String name, double... value) {
        Case changed = copy();
        changed.values.put(name, value);
        return changed;
    }

    private double[] ask(String name, Knob knob) {
        double[] value = answer(name, knob);
        knobs.put(name, knob);
        values.put(name, value);
        notes.put(name, () -> knob.show(value));
        return value;
    }

    private double[] answer(String name, Knob knob) {
        double[] stored = values.get(name);
        if (stored == null) {
            return recorded ? knob.simplest() : knob.draw(new SplittableRandom(seed(name)));
        }
        double[] admitted = knob.admit(stored);
        if (recorded && !Arrays.equals(admitted, stored)) {
            throw new IllegalArgumentException("the recorded case gives '" + name + "' as " + Vectors.show(stored)
                    + ", which is out of range; the nearest is " + knob.show(admitted));
        }
        return admitted;
    }

    @Override
    public String toString() {
        return describe().toString();
    }
}
