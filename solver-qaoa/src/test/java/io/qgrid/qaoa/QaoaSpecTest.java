package io.qgrid.qaoa;

import static io.qgrid.qaoa.Examples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.QaoaSpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QaoaSpecTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ''                        | device=ideal layers=1 optimizer=cobyla shots=1000
                    gammas=.1,0.20 betas=-1,0 | betas=-1,0 device=ideal gammas=0.1,0.2 layers=2 optimizer=none shots=1000
                    """)
    void defaultsFollowFromWhatIsGiven(String typed, String label) {
        Settings settings = settings(typed);

        assertThat(settings.label()).isEqualTo(label);
        assertThat(new QaoaSpec().parse(settings.values())).isEqualTo(settings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    gammas=0.1                      | betas: give one gamma and one beta for each layer
                    layers=2 gammas=0.1 betas=0.2   | gammas: give one gamma and one beta for each layer (layers: 2,
                    gammas=1 betas=1 start=ramp     | start: the gammas and betas are the start
                    estimator=shots shots=0         | shots: estimator shots needs 1 or more
                    noise=trajectories shots=0 device=trapped-ion | shots: noise trajectories needs 1 or more
                    readout-error=0.01              | readout-error: the ideal device has no errors
                    cvar=0                          | cvar: '0' is not a number from
                    layers=0                        | layers: '0' is not a whole number from 1
                    """)
    void contradictionsAreRefusedByName(String typed, String message) {
        assertThatThrownBy(() -> settings(typed))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }
}
