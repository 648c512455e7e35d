/**
 * A user's own model: a linear or quadratic objective over binary and bounded integer variables, with named linear
 * constraints. A raw QUBO is such a model with no constraints.
 */
package io.qgrid.problem.general;
