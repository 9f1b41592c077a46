/** The jqwik generators that a search can steer: numbers over orders of magnitude, and directions. Not API. */
@NullMarked
package org.ipla.checks.internal.generator;

import org.jspecify.annotations.NullMarked;
