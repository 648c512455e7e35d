package io.qgrid.cli;

import io.qgrid.broker.EmbeddedBroker;
import java.nio.file.Path;

/** The real broker that the cluster tests run against. */
record TestBroker(String servers, Runnable stop) implements AutoCloseable {
    static TestBroker start(Path folder) {
        EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
        System.out.println("Broker: embedded Kafka");
        return new TestBroker(broker.servers(), broker::close);
    }

    @Override
    public void close() {
        stop.run();
    }
}
