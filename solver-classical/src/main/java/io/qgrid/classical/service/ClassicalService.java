package io.qgrid.classical.service;

import io.qgrid.harness.Service;
import io.qgrid.solver.spec.Catalogue;
import io.qgrid.solver.spec.ClassicalSpec;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.stream.Stream;

/** Puts the classical solvers on the grid. */
@Singleton
public class ClassicalService {
    @Produces
    @Singleton
    Service service() {
        return new Service(
                Stream.of(ClassicalSpec.values()).map(Catalogue::load).toList());
    }
}
