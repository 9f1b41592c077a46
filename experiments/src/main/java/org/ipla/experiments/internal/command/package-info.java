/** What every command shares: its base class, and how a failure becomes a message and an exit status. Not API. */
@NullMarked
package org.ipla.experiments.internal.command;

import org.jspecify.annotations.NullMarked;
