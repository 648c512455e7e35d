package io.qgrid.annealer.service;

import io.qgrid.annealer.AnnealerSolver;
import io.qgrid.harness.Service;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Puts the annealer on the grid. */
@Singleton
public class AnnealerService {
    @Produces
    @Singleton
    Service service() {
        return new Service(List.of(new AnnealerSolver()));
    }
}
