package io.qgrid.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.messaging.Pause;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SlotsTest {
    @Test
    void allSlotsAreUsedAndLoneWorkHasNoCompany() throws Exception {
        Slots slots = new Slots(3);
        CountDownLatch together = new CountDownLatch(3);
        AtomicInteger running = new AtomicInteger();
        List<Integer> company = new CopyOnWriteArrayList<>();
        CountDownLatch finished = new CountDownLatch(40);
        for (int i = 0; i < 40; i++) {
            boolean alone = i % 10 == 9;
            slots.offer(alone, () -> {
                        running.incrementAndGet();
                        together.countDown();
                        do {
                            Pause.of(Duration.ofMillis(2));
                        } while (together.getCount() > 0);
                        if (alone) {
                            company.add(running.get());
                        }
                        running.decrementAndGet();
                        finished.countDown();
                    })
                    .get(30, TimeUnit.SECONDS);
        }
        assertThat(finished.await(30, TimeUnit.SECONDS)).isTrue();
        assertThat(company).containsExactly(1, 1, 1, 1);
    }
}
