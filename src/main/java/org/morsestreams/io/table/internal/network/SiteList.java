package org.morsestreams.io.table.internal.network;

import java.util.List;

/** Sites in the order of their names as text, with longitude and latitude or with x, y and perhaps z. */
public record SiteList(List<String> names, List<double[]> positions, boolean geographic) {}
