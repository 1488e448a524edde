package org.morsestreams.io.table.internal.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.layout.Columns;
import org.morsestreams.io.table.internal.layout.Layout;
import org.morsestreams.io.table.internal.layout.SiteNames;
import org.morsestreams.io.table.internal.layout.Unsuited;

/** Finds the column of the sites, such as their id or their name, by which the readings refer to them. */
final class SiteJoin {
    private final @Nullable SitesReader listed;
    private final Map<String, SiteNames> namings = new HashMap<>();
    private SiteNames names;
    private String naming;
    private boolean settled;

    /** For sites that have one name each. */
    SiteJoin(List<String> sites) {
        listed = null;
        names = new SiteNames(sites);
        naming = "";
        settled = true;
    }

    /** For a table of sites, or for none. */
    SiteJoin(@Nullable SitesReader listed) {
        this.listed = listed;
        naming = listed == null ? "" : listed.usualNaming();
        // Where several columns are as likely, the first stands in until the readings tell.
        String first = listed == null || !naming.isEmpty()
                ? naming
                : listed.namings().stream().findFirst().orElse("");
        names = new SiteNames(listed == null ? List.of() : listed.names(first));
        settled = listed == null;
    }

    SiteNames names() {
        return names;
    }

    /** A block's layout. The first that meets the sites under any of their names settles which are meant. */
    Layout layout(Columns columns, Hints hints) {
        if (settled || listed == null) {
            return new Layout(columns, names, hints);
        }
        Layout usual = naming.isEmpty() ? null : attempt(columns, names, hints);
        if (usual != null) {
            settled = true;
            return usual;
        }
        for (String other : listed.namings()) {
            SiteNames otherNames = namings.computeIfAbsent(other, unused -> new SiteNames(listed.names(other)));
            Layout layout = attempt(columns, otherNames, hints);
            if (layout != null) {
                settled = true;
                naming = other;
                names = otherNames;
                return layout;
            }
        }
        return new Layout(columns, names, hints);
    }

    private static @Nullable Layout attempt(Columns columns, SiteNames names, Hints hints) {
        try {
            Layout layout = new Layout(columns, names, hints);
            return layout.meetsSites() ? layout : null;
        } catch (Unsuited | InputException e) {
            // If no naming does better, the fault comes again under the usual one.
            return null;
        }
    }

    SiteList sites(Notes notes) {
        return Objects.requireNonNull(listed).sites(naming, notes);
    }
}
