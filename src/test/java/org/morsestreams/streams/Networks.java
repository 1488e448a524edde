package org.morsestreams.streams;

import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.revised;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;

import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.Site;

/** Small sensor networks, and what their events say. */
final class Networks {
    /** a, b and c are the corners of a triangle, and d lies inside it. */
    static final Site[] TRIANGLE = {
        site(0, "a", 0.0, 0.0), site(1, "b", 4.0, 0.0), site(2, "c", 0.0, 4.0), site(3, "d", 1.0, 1.0)
    };

    private Networks() {}

    static List<SpecificRecord> triangle(Consumer<SensorOptions> options) {
        return network(0, options, TRIANGLE);
    }

    static List<SpecificRecord> network(long revision, Consumer<SensorOptions> options, Site... sites) {
        return List.of(revised(revision, networkSeal(sites.length, options)), revised(revision, sites(sites)));
    }

    /** The peaks that are there, as in {@code "b=7.0"}. */
    static List<String> peaks(List<SpecificRecord> events) {
        return only(FeatureEvent.class, events).stream()
                .filter(feature ->
                        feature.getKind() == FeatureKind.PEAK && feature.getChange() != FeatureChange.VANISHED)
                .map(peak -> peak.getName() + "=" + peak.getValue())
                .toList();
    }
}
