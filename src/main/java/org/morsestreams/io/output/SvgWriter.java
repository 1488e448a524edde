package org.morsestreams.io.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Spot;

/**
 * Draws a frame as one SVG picture: the mesh coloured by value with its arrows and critical cells, beside the
 * persistence diagram. A small complex without positions is drawn as its Hasse diagram. The picture stays within a few
 * megabytes, and says what it leaves out.
 */
public final class SvgWriter {
    private static final double MARGIN = 28;
    private static final double GAP = 40;
    private static final double PANEL_TOP = 118;

    private SvgWriter() {}

    /** Writes the file, replacing any that is there. */
    public static void write(FrameResult result, Sites sites, Path file) throws IOException {
        List<Panel> panels = panels(result, sites);
        double width = 2 * MARGIN
                - GAP
                + panels.stream().mapToDouble(panel -> panel.width() + GAP).sum();
        double height =
                PANEL_TOP + panels.stream().mapToDouble(Panel::height).max().orElseThrow() + 6;
        String name = Svg.shortened(result.seal().getComplexId(), 70);
        Svg svg = new Svg().add("<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'");
        svg.add(" width='%s' height='%s' viewBox='0 0 %s %s' fill='%s'", width, height, width, height, Svg.INK);
        svg.add(" font-family='Helvetica, Arial, sans-serif' stroke-linejoin='round' stroke-linecap='round'>\n");
        svg.title(name).add("<rect width='%s' height='%s' fill='#fff'/>\n", width, height);
        svg.text(MARGIN, 42, "font-size='22' font-weight='bold'", name);
        svg.text(MARGIN, 64, "font-size='13' fill='" + Svg.GREY + "'", subtitle(result));
        double left = MARGIN;
        for (Panel panel : panels) {
            svg.text(left, PANEL_TOP - 16, "font-size='15' font-weight='bold'", panel.heading());
            svg.add("<g transform='translate(%s %s)'>\n%s</g>\n", left, PANEL_TOP, panel.body());
            left += panel.width() + GAP;
        }
        Files.writeString(file, svg.add("</svg>\n").toString());
    }

    private static List<Panel> panels(FrameResult result, Sites sites) {
        HasseDiagram diagram = result.gradient().diagram();
        if (diagram.size() == 0) {
            return List.of(new Panel("Nothing to draw: no vertex has a value in this frame.", new Svg(), 720, 0));
        }
        Placement placement = Placement.of(result, sites);
        List<Spot> spots = SpotLabels.spotsOf(result, sites);
        Panel complex = placement.source() == Placement.Source.LAID_OUT && HassePanel.suits(diagram)
                ? new HassePanel(result.gradient(), sites).draw()
                : new MeshPanel(result, placement).draw(spots);
        return List.of(
                complex,
                PersistencePanel.of(result.gradient().field(), result.seal().getPersistence(), !spots.isEmpty()));
    }

    private static String subtitle(FrameResult result) {
        HasseDiagram diagram = result.gradient().diagram();
        long frame = result.frame().number();
        long missing = result.summary().getMissing();
        String parts = result.seal().getSensors() == null
                ? "Frame " + frame + " · " + Svg.count(diagram.vertexCount(), "vertex", "vertices")
                : "Window from " + Instant.ofEpochMilli(frame) + " · "
                        + Svg.count(diagram.vertexCount(), "sensor", "sensors");
        return parts
                + (missing == 0 ? "" : " (and " + Svg.count(missing, "that has", "that have") + " no value)")
                + " · " + Svg.count(diagram.size(), "cell", "cells");
    }
}
