package org.morsestreams.release;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;

/** Writes what callers can see of a library as a jar without code, which is small enough to commit. */
final class Signatures {
    private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;

    private Signatures() {}

    /** @param classes a folder of class files; those in {@code internal} packages are left out */
    static Path write(Path classes, Path jar) throws IOException {
        try (Stream<Path> files = Files.walk(classes);
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Path file : files.sorted().toList()) {
                if (file.toString().endsWith(".class") && isPromised(file)) {
                    add(read(file), out);
                }
            }
        }
        return jar;
    }

    /** A nested class is only as visible as the one around it. */
    private static boolean isPromised(Path file) throws IOException {
        ClassFile type = read(file);
        String outer = file.getFileName().toString().replaceFirst("\\$[^$]+$", ".class");
        return !type.getName().contains(".internal.")
                && (type.getAccessFlags() & VISIBLE) != 0
                && (file.endsWith(outer) || isPromised(file.resolveSibling(outer)));
    }

    private static ClassFile read(Path file) throws IOException {
        return new ClassFile(new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file))));
    }

    private static void add(ClassFile type, ZipOutputStream out) throws IOException {
        type.getFields().removeIf(field -> (field.getAccessFlags() & VISIBLE) == 0);
        type.getMethods().removeIf(method -> (method.getAccessFlags() & VISIBLE) == 0);
        type.getMethods().forEach(method -> method.removeCodeAttribute());
        type.removeAttribute("BootstrapMethods");
        type.compact();
        out.putNextEntry(new ZipEntry(type.getName().replace('.', '/') + ".class"));
        type.write(new DataOutputStream(out));
    }
}
