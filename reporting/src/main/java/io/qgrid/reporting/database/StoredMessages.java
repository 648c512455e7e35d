package io.qgrid.reporting.database;

import io.qgrid.avro.InstanceMessage;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Wire;
import io.qgrid.problem.Instance;

/** Reads back messages that were stored, and so were readable then. */
public final class StoredMessages {
    /** The table of experiments, with only the last announcement of each. A tuning has one for every round. */
    public static final String ANNOUNCEMENTS =
            "(SELECT experiment, arg_max(original, rowid) AS original FROM experiments GROUP BY experiment)";

    private StoredMessages() {}

    public static <T> T decode(byte[] original, Class<T> kind) {
        try {
            return Wire.decode(original, kind);
        } catch (Wire.UndecodableException e) {
            throw new GridException("the database holds a message that is " + e.getMessage(), e);
        }
    }

    public static Instance instance(byte[] original) {
        return Instances.fromData(decode(original, InstanceMessage.class).getInstance());
    }
}
