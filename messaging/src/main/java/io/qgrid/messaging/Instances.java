package io.qgrid.messaging;

import io.qgrid.avro.AmountsData;
import io.qgrid.avro.InstanceData;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import java.math.BigDecimal;
import java.util.List;

/** Instances to messages and back. */
public final class Instances {
    private Instances() {}

    public static InstanceData toData(Instance instance) {
        BigDecimal claim = instance.statedOptimum();
        String stated = claim == null ? null : Decimals.print(claim);
        if (instance instanceof GeneralProgram model) {
            AmountsData none = new AmountsData(List.of(), 0);
            return new InstanceData(
                    model.name(),
                    model.variant(),
                    none,
                    List.of(),
                    List.of(),
                    List.of(),
                    stated,
                    GeneralPrograms.toData(model.data()));
        }
        Knapsack.Data data = ((Knapsack) instance).data();
        return new InstanceData(
                instance.name(),
                instance.variant(),
                toData(data.revenues()),
                data.rows().stream().map(Instances::toData).toList(),
                data.labels().items(),
                data.labels().capacities(),
                stated,
                null);
    }

    /** Throws InputException where the data is no sound instance. */
    public static Instance fromData(InstanceData data) {
        BigDecimal stated = data.getStatedOptimum() == null ? null : Decimals.parse(data.getStatedOptimum());
        if (data.getProgram() != null) {
            return GeneralPrograms.fromData(data.getName(), data.getProgram(), stated);
        }
        return Variant.named(data.getVariant())
                .of(new Knapsack.Data(
                        data.getName(),
                        fromData(data.getRevenues()),
                        data.getRows().stream().map(Instances::fromData).toList(),
                        new Labels(List.copyOf(data.getItemNames()), List.copyOf(data.getCapacityNames())),
                        stated));
    }

    private static AmountsData toData(Amounts amounts) {
        return new AmountsData(Lists.of(amounts.scaled()), amounts.scale());
    }

    private static Amounts fromData(AmountsData data) {
        if (data.getScale() < 0 || data.getScale() > BinaryProgram.MAX_DECIMALS) {
            throw new InputException(
                    "a scale of " + data.getScale() + " is not from 0 to " + BinaryProgram.MAX_DECIMALS);
        }
        return new Amounts(Lists.longs(data.getScaled()), data.getScale());
    }
}
