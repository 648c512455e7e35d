"""The connection to Kafka: settings, topics, and the worker's consumers."""
