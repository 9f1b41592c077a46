/**
 * Runs claims through jqwik. Start at {@link org.ipla.checks.internal.engine.SearchCheck}: a heading, and one function from a
 * {@link org.ipla.checks.internal.engine.Case} to both sides of an inequality. Not API.
 */
@NullMarked
package org.ipla.checks.internal.engine;

import org.jspecify.annotations.NullMarked;
