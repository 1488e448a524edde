package org.morsestreams.complex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.PlainComplex.allCells;
import static org.morsestreams.PlainComplex.cell;
import static org.morsestreams.PlainComplex.cells;
import static org.morsestreams.PlainComplex.number;
import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.Sample;

class HasseDiagramTest {
    @Property(seed = "1", tries = 200)
    void holdsEachFaceOnceByDimensionAndThenByIds(@ForAll(supplier = Sample.Any.class) Sample sample) {
        List<List<Long>> expected = whole(sample).cells().stream()
                .sorted(Comparator.<List<Long>>comparingInt(List::size)
                        .thenComparing(cell -> cell.toArray(Long[]::new), Arrays::compare))
                .toList();
        assertThat(allCells(HasseDiagram.of(sample.simplices()))).isEqualTo(expected);
    }

    @Property(seed = "2", tries = 150)
    void facetsDropOneVertexEach(@ForAll(supplier = Sample.Any.class) Sample sample) {
        HasseDiagram diagram = sample.field().diagram();
        for (int cell = diagram.vertexCount(); cell < diagram.size(); cell++) {
            List<List<Long>> facets = new ArrayList<>();
            for (int position = 0; position <= diagram.levelOf(cell).dimension(); position++) {
                facets.add(cell(diagram, diagram.levelOf(cell).facet(cell, position)));
            }
            assertThat(facets).isEqualTo(PlainComplex.facets(cell(diagram, cell)));
        }
    }

    @Property(seed = "3", tries = 100)
    void findsExactlyItsOwnCells(@ForAll(supplier = Sample.Any.class) Sample sample) {
        HasseDiagram diagram = sample.field().diagram();
        List<List<Long>> held = allCells(diagram);
        for (List<Long> cell : whole(sample).cells()) {
            List<Long> shuffled = new ArrayList<>(cell);
            Collections.reverse(shuffled);
            assertThat(number(diagram, shuffled)).isEqualTo(held.indexOf(cell));
        }
    }

    @Property(seed = "4", tries = 100)
    void starsAndLinksMeetTheirDefinitions(@ForAll(supplier = Sample.Any.class) Sample sample) {
        HasseDiagram diagram = sample.field().diagram();
        PlainComplex plain = sample.plain();
        for (int vertex = 0; vertex < diagram.vertexCount(); vertex++) {
            long id = diagram.vertexId(vertex);
            assertThat(diagram.star(vertex)).isSorted().hasSameSizeAs(plain.star(id));
            assertThat(Set.copyOf(cells(diagram, diagram.star(vertex)))).isEqualTo(Set.copyOf(plain.star(id)));
            assertThat(diagram.link(vertex)).isSorted().hasSameSizeAs(plain.link(id));
            assertThat(Set.copyOf(cells(diagram, diagram.link(vertex)))).isEqualTo(plain.link(id));
        }
    }

    @Test
    void theEmptyComplexHasNoCells() {
        HasseDiagram empty = HasseDiagram.of();
        assertThat(empty.size()).isZero();
        assertThat(empty.dimension()).isEqualTo(-1);
        assertThat(empty.cell(0)).isEqualTo(NONE);
    }

    @Test
    void refusesAnEmptySimplexOrARepeatedVertexAndKeepsTheRest() {
        SimplexList simplices = new SimplexList().add(4, 5);
        assertThatIllegalArgumentException().isThrownBy(simplices::add).withMessageContaining("at least one vertex");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> simplices.add(7, 1, 7))
                .withMessageContaining("repeats vertex 7");
        assertThat(allCells(HasseDiagram.of(simplices))).containsExactly(List.of(4L), List.of(5L), List.of(4L, 5L));
    }

    @Property(seed = "5", tries = 100)
    void theCellLimitIsExact(@ForAll(supplier = Sample.Any.class) Sample sample) {
        SimplexList simplices = SimplexList.of(sample.simplices());
        int cells = whole(sample).cells().size();
        assertThat(HasseDiagram.of(simplices, cells, Long.MAX_VALUE).size()).isEqualTo(cells);
        assertThatThrownBy(() -> HasseDiagram.of(simplices, cells - 1, Long.MAX_VALUE))
                .isInstanceOf(LimitExceededException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 29, 30, 59, 63, 64, 1000})
    void refusesAWideSimplexBeforeAllocating(int dimension) {
        SimplexList simplices = SimplexList.of(Complexes.simplex(dimension));
        assertRefusedWithin(simplices, 10_000_000, Long.MAX_VALUE, 1 << 20);
    }

    @Test
    void refusesManyFacesBeforeHoldingThem() {
        SimplexList simplices = new SimplexList();
        for (long first = 0; first < 20_000; first += 20) {
            simplices.add(LongStream.range(first, first + 20).toArray());
        }
        // A billion cells. Scratch arrays are dropped level by level, so a little over the limit is allocated in all.
        assertRefusedWithin(simplices, Long.MAX_VALUE, 16 << 20, 32 << 20);
    }

    private static void assertRefusedWithin(SimplexList simplices, long maxCells, long maxBytes, long allocation) {
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        // The first refusal loads classes, which allocates too.
        assertThatThrownBy(() -> HasseDiagram.of(simplices, maxCells, maxBytes)).hasMessageContaining("limit");
        long before = threads.getCurrentThreadAllocatedBytes();
        assertThatThrownBy(() -> HasseDiagram.of(simplices, maxCells, maxBytes))
                .isInstanceOf(LimitExceededException.class);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(allocation);
    }

    private static PlainComplex whole(Sample sample) {
        return Sample.of(sample.simplices(), id -> 0).plain();
    }
}
