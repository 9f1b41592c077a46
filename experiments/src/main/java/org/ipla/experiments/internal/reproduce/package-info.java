/**
 * The paper's experiments. Start at {@link org.ipla.experiments.internal.reproduce.Experiment}, which lists them; each
 * gives a {@link org.ipla.experiments.internal.reproduce.Chapter} of the text, the JSON and the page.
 */
@NullMarked
package org.ipla.experiments.internal.reproduce;

import org.jspecify.annotations.NullMarked;
