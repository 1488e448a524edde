package org.morsestreams.release;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A zip file of a data folder. Kafka's indexes are megabytes of zeros, so an entry's comment stands for the trailing ones. */
final class SparseArchive {
    private SparseArchive() {}

    static void pack(Path folder, Path archive) throws IOException {
        try (Stream<Path> files = Files.walk(folder);
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (Path file : files.filter(SparseArchive::isData).sorted().toList()) {
                byte[] bytes = Files.readAllBytes(file);
                int used = bytes.length;
                while (used > 0 && bytes[used - 1] == 0) {
                    used--;
                }
                ZipEntry entry = new ZipEntry(folder.relativize(file).toString());
                entry.setComment(String.valueOf(bytes.length));
                out.putNextEntry(entry);
                out.write(bytes, 0, used);
            }
        }
    }

    /** RocksDB's diagnostic log describes the machine, and is never read again. */
    private static boolean isData(Path file) {
        return Files.isRegularFile(file) && !file.getFileName().toString().matches("LOG(\\.old.*)?");
    }

    static Path unpack(Path archive, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
                    out.write(zip.getInputStream(entry).readAllBytes());
                    out.setLength(Long.parseLong(entry.getComment()));
                }
            }
        }
        return folder;
    }
}
