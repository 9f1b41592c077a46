package org.example;

import org.ipla.checks.PotentialContract;
import org.ipla.checks.Verification;
import org.ipla.prox.Potential;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass
@CsvSource({"1, Infinity", "2, Infinity", "1, 3"})
record SpringTest(double stiffness, double longest) implements PotentialContract {
    public Potential potential() {
        return new Spring(stiffness, longest);
    }

    public Verification verification() {
        return PotentialContract.super.verification().only("finite", "pure", "gradient/", "convexity");
    }
}
