package io.qgrid.classical.service;

import io.qgrid.classical.ClassicalSolvers;
import io.qgrid.harness.Service;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Puts the classical solvers on the grid. */
@Singleton
public class ClassicalService {
    @Produces
    @Singleton
    Service service() {
        return new Service(ClassicalSolvers.all());
    }
}
