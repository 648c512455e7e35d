/**
 * What makes a solver a service: it takes jobs from Kafka, runs them, delivers their results, and reports its health.
 */
package io.qgrid.harness;
