package io.qgrid.reporting.store;

import io.qgrid.problem.Instance;
import io.qgrid.reporting.database.StoredMessages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An experiment's instances. All are kept as encoded messages, which take a tenth of the memory of objects, and the
 * most recently used are also kept decoded.
 */
final class InstanceCache {
    private static final long UNPACKED_MESSAGE_BYTES = 2 << 20;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<byte[]> originals = new ArrayList<>();
    private final Map<Integer, Instance> unpacked = new LinkedHashMap<>(16, 0.75f, true);
    private long unpackedBytes;

    @Nullable
    Integer numberOf(String instanceId) {
        return numbers.get(instanceId);
    }

    /** Returns the instance's number. */
    int add(String instanceId, byte[] original) {
        numbers.put(instanceId, originals.size());
        originals.add(original);
        return originals.size() - 1;
    }

    Instance get(int number) {
        Instance instance = unpacked.get(number);
        if (instance == null) {
            Iterator<Integer> oldest = unpacked.keySet().iterator();
            while (unpackedBytes > UNPACKED_MESSAGE_BYTES) {
                unpackedBytes -= originals.get(oldest.next()).length;
                oldest.remove();
            }
            instance = StoredMessages.instance(originals.get(number));
            unpacked.put(number, instance);
            unpackedBytes += originals.get(number).length;
        }
        return instance;
    }
}
