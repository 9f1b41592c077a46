/** {@code ipla prove}. */
@NullMarked
package org.ipla.experiments.internal.prove;

import org.jspecify.annotations.NullMarked;
