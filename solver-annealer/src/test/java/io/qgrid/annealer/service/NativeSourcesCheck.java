package io.qgrid.annealer.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.PlatformManagedObject;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.avro.specific.SpecificRecord;

/**
 * Run by .ci/checks/native-sources on the image's own class path. It initialises qgrid's classes as native-image would,
 * and checks them against the registrations. Arguments: the runner jar, then the classes and packages
 * initialised at run time.
 */
public final class NativeSourcesCheck {
    /** Objects that belong to the JVM that builds an image, and so cannot be kept in it. */
    private static final List<Class<?>> LIVE =
            List.of(PlatformManagedObject.class, Executor.class, Thread.class, Random.class, AutoCloseable.class);

    /** Their initialisers load native libraries, which an image has to do again when it runs. */
    private static final List<String> COMPRESSION_PACKAGES = List.of("com.github.luben.zstd", "org.xerial.snappy");

    private NativeSourcesCheck() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path runner = Path.of(arguments[0]);
        List<String> atRunTime = List.of(arguments).subList(1, arguments.length);
        for (String name : atRunTime) {
            if (!COMPRESSION_PACKAGES.contains(name)) {
                load(name);
            }
        }
        JsonNode reflected = config(runner, "reflect-config.json");
        List<String> resourcePatterns =
                config(runner, "resource-config.json").at("/resources/includes").findValuesAsText("pattern");
        require(atRunTime.containsAll(COMPRESSION_PACKAGES), COMPRESSION_PACKAGES + " must be initialised at run time");
        checkZstd(runner, resourcePatterns);
        List<String> files = ownFiles(runner);
        require(files.contains("io/qgrid/annealer/libqgrid-annealer.so"), "the kernel's library is missing");
        int avroClasses = 0;
        for (String file : files) {
            String name = file.replace(".class", "").replace('/', '.');
            if (!file.endsWith(".class")) {
                require(resourcePatterns.stream().anyMatch(file::matches), file + " is not a registered resource");
            } else if (!atRunTime.contains(name)) {
                Class<?> type = Class.forName(name);
                checkStatics(type);
                if (SpecificRecord.class.isAssignableFrom(type)) {
                    require(isReflected(reflected, name), name + " is not registered for reflection");
                    avroClasses++;
                }
            }
        }
        require(avroClasses > 0, "found no Avro class");
        System.out.println("native sources: " + files.size() + " files checked, " + avroClasses + " Avro classes");
    }

    /** The library is unpacked from a resource, and looks up two fields of each stream through JNI. */
    private static void checkZstd(Path runner, List<String> resourcePatterns)
            throws IOException, ReflectiveOperationException {
        List<String> libraries = files(jars(runner, "*zstd-jni*.jar"), "linux/");
        require(!libraries.isEmpty(), "found no zstd library");
        for (String file : libraries) {
            require(resourcePatterns.stream().anyMatch(file::matches), file + " is not a registered resource");
        }
        JsonNode jni = config(runner, "io.qgrid/zstd/jni-config.json");
        for (String stream : List.of("ZstdInputStreamNoFinalizer", "ZstdOutputStreamNoFinalizer")) {
            Class<?> type = load("com.github.luben.zstd." + stream);
            for (String name : List.of("srcPos", "dstPos")) {
                Field field = type.getDeclaredField(name);
                require(
                        jni.findParents("fields").stream()
                                .anyMatch(entry -> entry.path("name").asText().equals(type.getName())
                                        && entry.get("fields")
                                                .findValuesAsText("name")
                                                .contains(name)),
                        field + " is not registered for JNI");
            }
        }
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, NativeSourcesCheck.class.getClassLoader());
    }

    private static void checkStatics(Class<?> type) throws IllegalAccessException {
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                Object value = field.get(null);
                require(
                        LIVE.stream().noneMatch(live -> live.isInstance(value)),
                        field + " cannot be kept in an image; have the native profile initialise it at run time");
            }
        }
    }

    private static boolean isReflected(JsonNode config, String name) {
        return config.findParents("name").stream()
                .anyMatch(entry -> entry.get("name").asText().equals(name)
                        && entry.path("allDeclaredConstructors").asBoolean()
                        && entry.path("allDeclaredFields").asBoolean());
    }

    private static JsonNode config(Path runner, String name) throws IOException {
        try (ZipFile jar = new ZipFile(runner.toFile())) {
            ZipEntry entry = jar.getEntry("META-INF/native-image/" + name);
            require(entry != null, "the runner jar has no " + name);
            return new ObjectMapper().readTree(jar.getInputStream(entry));
        }
    }

    private static List<String> ownFiles(Path runner) throws IOException {
        List<Path> jars = jars(runner, "*io.qgrid.*.jar");
        jars.add(runner);
        return files(jars, "io/qgrid/");
    }

    private static List<Path> jars(Path runner, String glob) throws IOException {
        List<Path> jars = new ArrayList<>();
        try (var libraries = Files.newDirectoryStream(runner.resolveSibling("lib"), glob)) {
            libraries.forEach(jars::add);
        }
        return jars;
    }

    private static List<String> files(List<Path> jars, String folder) throws IOException {
        List<String> files = new ArrayList<>();
        for (Path path : jars) {
            try (ZipFile jar = new ZipFile(path.toFile())) {
                jar.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.startsWith(folder) && !name.endsWith("/"))
                        .forEach(files::add);
            }
        }
        return files;
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new AssertionError(complaint);
        }
    }
}
