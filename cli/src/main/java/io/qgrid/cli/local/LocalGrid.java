package io.qgrid.cli.local;

import io.qgrid.broker.Ports;
import io.qgrid.client.Aggregator;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Topics;
import io.qgrid.reporting.database.ScratchFolder;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.spec.Catalogue;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A broker and services as child processes on loopback. Its folder keeps the topics, the database and the logs. */
public final class LocalGrid implements AutoCloseable {
    static final String AGGREGATOR = "aggregator";

    private static final String ACCOUNTS = "QGRID_ACCOUNT_DIR";
    private static final Duration START_PATIENCE = Duration.ofMinutes(3);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(4);

    /**
     * Where a grid listens. A port of 0 picks a free one.
     *
     * @param host the dashboard's address; everything else stays on loopback
     */
    public record Addresses(String host, int port, int kafkaPort) {
        /** Picks the ports left open, and refuses those that are taken. */
        public Addresses claim() {
            if (port != 0 && port == kafkaPort) {
                throw new InputException("--port and --kafka-port must differ");
            }
            return new Addresses(host, claim("--port", port), claim("--kafka-port", kafkaPort));
        }

        private static int claim(String option, int port) {
            if (port < 0 || port > 65_535) {
                throw new InputException(option, port + " is not a port from 0 to 65535");
            }
            if (port != 0 && !Ports.isFree(port)) {
                throw new InputException(
                        option, "port " + port + " is in use or not allowed; give another, or 0 for any free one");
            }
            return port == 0 ? Ports.free() : port;
        }
    }

    private final Installation installation = new Installation();
    private final Path folder;
    private final Addresses addresses;
    private final Consumer<String> notices;
    private final ChildProcess broker;
    private final List<ChildProcess> services = new CopyOnWriteArrayList<>();
    private final Set<String> started = new HashSet<>();
    private volatile boolean closed;

    /** Starts the broker and the aggregator. The caller holds the folder's lock. */
    public LocalGrid(Path folder, Addresses wanted, Consumer<String> notices) throws IOException {
        this.folder = folder.toAbsolutePath();
        this.addresses = wanted.claim();
        this.notices = notices;
        // This also drops the crash journals: no job is to blame when a whole grid is killed.
        ScratchFolder.delete(this.folder.resolve("tmp"));
        Files.createDirectories(this.folder.resolve("logs"));
        List<String> aggregator = installation.service(AGGREGATOR, 1, temporary(AGGREGATOR));
        broker = child(
                "broker",
                installation.broker(temporary("broker"), this.folder.resolve("kafka"), addresses.kafkaPort()),
                Map.of());
        services.add(child(
                AGGREGATOR,
                aggregator,
                environment(this.folder.resolve(AGGREGATOR), addresses.host(), addresses.port())));
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** The services that a local grid can start, Python's included. */
    public static List<String> solverServices() {
        return Catalogue.ALL.stream().map(SolverSpec::service).distinct().toList();
    }

    public Cluster cluster() {
        return Cluster.of(Ports.LOOPBACK + ":" + addresses.kafkaPort(), null);
    }

    public URI dashboard() {
        String host = addresses.host().equals("0.0.0.0") ? Ports.LOOPBACK : addresses.host();
        return URI.create("http://" + host + ":" + addresses.port() + "/");
    }

    /** Starts a solver service, unless it has been started. Its replicas share the cores between them. */
    public synchronized void start(String service, int replicas) throws IOException {
        if (closed || started.contains(service)) {
            return;
        }
        for (int replica = 1; replica <= replicas; replica++) {
            String name = replicas == 1 ? service : service + "-" + replica;
            Path temporary = temporary(name);
            Map<String, String> environment = environment(temporary, Ports.LOOPBACK, Ports.free());
            int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / replicas);
            environment.put("QGRID_THREADS", System.getenv().getOrDefault("QGRID_THREADS", Integer.toString(threads)));
            // The Python worker counts what it has spent on hardware here, across replicas and resumed runs.
            environment.put(
                    ACCOUNTS,
                    System.getenv()
                            .getOrDefault(ACCOUNTS, folder.resolve("accounts").toString()));
            List<String> command = PythonWorker.hosts(service)
                    ? PythonWorker.command(service)
                    : installation.service(service, replicas, temporary);
            services.add(child(name, command, environment));
        }
        started.add(service);
    }

    /** Returns when the broker takes requests. */
    public void awaitBroker() {
        await("the broker", () -> {
            try {
                new Socket(InetAddress.getLoopbackAddress(), addresses.kafkaPort()).close();
                Topics.ensure(cluster(), List.of());
                return true;
            } catch (IOException | GridException e) {
                return false;
            }
        });
    }

    /** Returns when the aggregator answers. */
    public void awaitAggregator(Aggregator aggregator) {
        await("the aggregator", () -> {
            try {
                var unused = aggregator.experiments();
                return true;
            } catch (GridException e) {
                return false;
            }
        });
    }

    private void await(String what, BooleanSupplier isUp) {
        long deadline = System.nanoTime() + START_PATIENCE.toNanos();
        while (!isUp.getAsBoolean()) {
            check();
            if (System.nanoTime() > deadline || !Pause.of(Duration.ofMillis(100))) {
                throw new GridException(what + " did not start; see " + folder.resolve("logs"));
            }
        }
    }

    /** Throws when the grid has been stopped, or a process of it cannot be kept running. */
    public void check() {
        if (closed) {
            throw new GridException("the grid was stopped");
        }
        Stream.concat(Stream.of(broker), services.stream())
                .flatMap(child -> child.failure().stream())
                .findFirst()
                .ifPresent(failure -> {
                    throw new GridException(failure);
                });
    }

    /** Services stop first, so that they can commit their offsets. */
    @Override
    public synchronized void close() {
        closed = true;
        for (List<ChildProcess> group : List.of(services, List.of(broker))) {
            group.forEach(ChildProcess::askToStop);
            long deadline = System.nanoTime() + STOP_PATIENCE.toNanos();
            group.forEach(child -> child.awaitEnd(deadline));
        }
        ScratchFolder.delete(folder.resolve("tmp"));
    }

    private Map<String, String> environment(Path data, String host, int port) {
        return new HashMap<>(Map.of(
                Cluster.SERVERS_VARIABLE,
                cluster().servers(),
                "QGRID_DATA_DIR",
                data.toString(),
                "QUARKUS_HTTP_HOST",
                host,
                "QUARKUS_HTTP_PORT",
                Integer.toString(port)));
    }

    private ChildProcess child(String name, List<String> command, Map<String, String> environment) {
        return new ChildProcess(
                name, command, environment, folder.resolve("logs").resolve(name + ".log"), notices);
    }

    private Path temporary(String name) throws IOException {
        return Files.createDirectories(folder.resolve("tmp").resolve(name));
    }
}
