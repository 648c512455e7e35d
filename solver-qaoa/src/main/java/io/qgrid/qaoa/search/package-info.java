/** The classical half of QAOA: starting angles, and the optimisers that improve them within a budget. */
package io.qgrid.qaoa.search;
