/** The paper's constants, statements and errata; start at {@link org.ipla.checks.internal.paper.Paper}. Not API. */
@NullMarked
package org.ipla.checks.internal.paper;

import org.jspecify.annotations.NullMarked;
