package org.morsestreams.io.table;

import java.util.List;
import org.morsestreams.io.table.internal.network.SiteList;

/** Sensors with their positions, numbered from 0 in the order of their names as text. */
public final class SiteTable {
    private final List<String> names;
    private final List<double[]> positions;
    private final boolean geographic;

    SiteTable(SiteList sites) {
        names = sites.names();
        positions = sites.positions();
        geographic = sites.geographic();
    }

    /** The number of sites, at least one. */
    public int size() {
        return names.size();
    }

    /** The names by site number. */
    public List<String> names() {
        return names;
    }

    /** One site's name. */
    public String name(int site) {
        return names.get(site);
    }

    /** Longitude and latitude in degrees, or x and y. */
    public double[] position(int site) {
        return positions.get(site).clone();
    }

    /** Whether positions are on the globe and not in a plane. */
    public boolean geographic() {
        return geographic;
    }
}
