/** The readers of general programs and QUBOs. Each hands what it finds to a ProgramBuilder. */
package io.qgrid.format.program;
