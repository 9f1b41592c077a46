package org.ipla.checks.internal.engine;

import java.util.List;
import org.ipla.checks.Report.Constant;

/** The checks of one run, and the constants that they use if they concern a single potential. */
public record Suite(List<Check> checks, List<Constant> constants) {}
