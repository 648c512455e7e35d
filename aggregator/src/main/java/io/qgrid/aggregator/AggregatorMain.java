package io.qgrid.aggregator;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Starts the service. */
@QuarkusMain
public final class AggregatorMain {
    private AggregatorMain() {}

    public static void main(String... arguments) {
        // Quarkus would answer a malformed address with an empty 400. ErrorResponses checks it and gives the reason.
        System.setProperty("vertx.disableURIValidation", "true");
        Quarkus.run(arguments);
    }
}
