package io.qgrid.qaoa.service;

import io.qgrid.harness.Service;
import io.qgrid.qaoa.QaoaSolver;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Puts the QAOA simulator on the grid. */
@Singleton
public class QaoaService {
    @Produces
    @Singleton
    Service service() {
        return new Service(List.of(new QaoaSolver()));
    }
}
