/**
 * Searches for the penalties with which a sampler does best, and checks them beside the usual rules. A tuning is an
 * experiment whose plan grows round by round, so its files and statistics come from the same store as any other's.
 */
package io.qgrid.analysis.tuning;
