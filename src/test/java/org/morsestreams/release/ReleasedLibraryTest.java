package org.morsestreams.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.events.ComplexSeal;

/** Whatever compiled or linked against a release still does. */
class ReleasedLibraryTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.morsestreams.release.Release#all")
    void noPublicClassMemberOrSupertypeIsGoneOrChanged(Release release) throws Exception {
        Path classes = Path.of(HasseDiagram.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        assertThat(breaks(release.signatures(), Signatures.write(classes, folder.resolve("today.jar"))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        public class A {}                                | class A {}
        public class A {}                                | public final class A {}
        public class A {}                                | public class A { public A(int more) {} }
        public class A implements Cloneable {}           | public class A {}
        public class A extends Exception {}              | public class A {}
        public class A { protected int n; }              | public class A { int n; }
        public class A { public void f(int n) {} }       | public class A { public void f(long n) {} }
        public class A { public void f() {} }            | public class A { public void f() throws Exception {} }
        public class A { public Class<Long> f; }         | public class A { public Class<Byte> f; }
        public interface A {}                            | public interface A { void f(); }
        public enum A { X, Y }                           | public enum A { X }
        """)
    void theCheckNoticesABreak(String before, String after) throws IOException {
        assertThat(breaks(compiled("before", before), compiled("after", after))).isNotEmpty();
    }

    @Test
    void theShorterConstructorsOfARecordFillInTheSchemasDefaults() {
        ComplexSeal seal = new ComplexSeal("a", 3L, 7L);
        for (Schema.Field field : seal.getSchema().getFields().stream().skip(3).toList()) {
            assertThat(String.valueOf(seal.get(field.pos())))
                    .as(field.name())
                    .isEqualTo(String.valueOf(GenericData.get().getDefaultValue(field)));
        }
        assertThat(seal.getSimplexCount()).isEqualTo(7);
    }

    private Path compiled(String name, String source) throws IOException {
        Path classes = Files.createDirectory(folder.resolve(name));
        Path file = Files.writeString(classes.resolve("A.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes.toString(), file.toString()))
                .isZero();
        return Signatures.write(classes, folder.resolve(name + ".jar"));
    }

    private static List<String> breaks(Path before, Path after) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(before.toFile(), "before"), new JApiCmpArchive(after.toFile(), "after"))) {
            if (!isCompatible(type)) {
                List<JApiCompatibility> parts = new ArrayList<>(List.of(type.getSuperclass()));
                parts.addAll(type.getInterfaces());
                parts.addAll(type.getConstructors());
                parts.addAll(type.getMethods());
                parts.addAll(type.getFields());
                parts.removeIf(ReleasedLibraryTest::isCompatible);
                breaks.add(type.getFullyQualifiedName() + " "
                        + (type.getCompatibilityChanges().isEmpty() ? parts : type.getCompatibilityChanges()));
            }
        }
        return breaks;
    }

    private static boolean isCompatible(JApiCompatibility part) {
        return part.isBinaryCompatible() && part.isSourceCompatible();
    }
}
