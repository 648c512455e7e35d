/**
 * What the commands work out in their own process: a model's summary, advice on penalties, an archive's verification.
 */
package io.qgrid.analysis;
