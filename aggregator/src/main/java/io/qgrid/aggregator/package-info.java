/**
 * The Quarkus service that keeps a store up with the topics, and serves it as a REST API and a dashboard.
 */
package io.qgrid.aggregator;
