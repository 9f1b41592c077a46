package org.ipla.experiments.internal.reproduce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.page.Page;

/** The result of one experiment, in the three forms that it takes. */
public interface Chapter {
    void print(Terminal terminal);

    /** Adds to the one object that all chapters share: to its array {@code rows}, or under a key of the chapter's own. */
    void addTo(ObjectNode json);

    /** Appends a section, from its {@code h2} on. */
    void addTo(Page page);
}
