package io.qgrid.messaging;

import io.qgrid.avro.AmountsData;
import io.qgrid.avro.InstanceData;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.instance.Amounts;
import io.qgrid.instance.Instance;
import io.qgrid.instance.Labels;
import io.qgrid.instance.Variant;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Instances to messages and back. */
public final class Instances {
    private Instances() {}

    public static InstanceData toData(Instance instance) {
        BigDecimal stated = instance.statedOptimum();
        return new InstanceData(
                instance.name(),
                instance.variant().label(),
                toData(instance.revenues()),
                instance.rows().stream().map(Instances::toData).toList(),
                instance.labels().items(),
                instance.labels().capacities(),
                stated == null ? null : Decimals.print(stated));
    }

    /** Throws InputException where the data is no sound instance. */
    public static Instance fromData(InstanceData data) {
        return new Instance(
                data.getName(),
                Variant.named(data.getVariant()),
                fromData(data.getRevenues()),
                data.getRows().stream().map(Instances::fromData).toList(),
                new Labels(List.copyOf(data.getItemNames()), List.copyOf(data.getCapacityNames())),
                data.getStatedOptimum() == null ? null : Decimals.parse(data.getStatedOptimum()));
    }

    private static AmountsData toData(Amounts amounts) {
        return new AmountsData(Arrays.stream(amounts.scaled()).boxed().toList(), amounts.scale());
    }

    private static Amounts fromData(AmountsData data) {
        if (data.getScale() < 0 || data.getScale() > Amounts.MAX_DECIMALS) {
            throw new InputException("a scale of " + data.getScale() + " is not from 0 to " + Amounts.MAX_DECIMALS);
        }
        return new Amounts(data.getScaled().stream().mapToLong(Long::longValue).toArray(), data.getScale());
    }
}
