/**
 * The Quarkus service that reads the topics into a store, and serves it as a REST API and a dashboard.
 */
package io.qgrid.aggregator;
