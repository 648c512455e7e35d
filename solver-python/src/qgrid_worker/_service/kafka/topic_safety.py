"""The settings under which Kafka keeps every record of a topic, and warnings about topics that lack them."""

import re
from collections.abc import Mapping

# Topics are the record, so they keep everything.
SAFE_SETTINGS = {"cleanup.policy": "delete", "retention.bytes": "-1", "retention.ms": "-1"}

# A negative value means no limit, and some clusters write none as the largest long.
_LIMIT = re.compile("[0-9]{1,18}")

_REMEDY = "For each, run: kafka-configs.sh --bootstrap-server HOST:PORT --alter --topic TOPIC --add-config " + ",".join(
    f"{name}={value}" for name, value in SAFE_SETTINGS.items()
)


def warnings_about(topics: Mapping[str, Mapping[str, str]]) -> list[str]:
    """From each topic's settings, a sentence for each kind of fault, in the words of the Java services."""
    compacted, expiring = [], []
    for topic, settings in sorted(topics.items()):
        if "compact" in settings.get("cleanup.policy", ""):
            compacted.append(topic)
        elif any(_LIMIT.fullmatch(settings.get(name, "")) for name in ("retention.ms", "retention.bytes")):
            expiring.append(topic)
    faults = [
        (compacted, "Kafka compacts {}, which destroys plans and jobs."),
        (expiring, "Kafka deletes old records of {}, so results and queued jobs can be lost."),
    ]
    return [f"{fault.format(', '.join(names))} {_REMEDY}" for names, fault in faults if names]
