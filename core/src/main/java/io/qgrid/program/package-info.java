/**
 * The middle layer of the model: a binary program in exactly scaled whole numbers, with its rows in named groups.
 * Every problem compiles to one, and encodings, solvers and statistics see nothing above it.
 */
package io.qgrid.program;
