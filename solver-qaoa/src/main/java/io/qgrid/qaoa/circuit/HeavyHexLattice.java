package io.qgrid.qaoa.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A connected patch of the heavy-hex lattice. Its sites are numbered from 0.
 *
 * @param distances the links on a shortest way between two sites, within the patch
 */
record HeavyHexLattice(int[][] neighbours, int[][] distances) {
    /** Even rows are full. A site of an odd row bridges them at every fourth column, shifted by two each time. */
    private record LatticeSite(int row, int column) {
        boolean exists() {
            return row % 2 == 0 || Math.floorMod(column - row + 1, 4) == 0;
        }

        List<LatticeSite> around() {
            return List.of(
                    new LatticeSite(row, column - 1),
                    new LatticeSite(row, column + 1),
                    new LatticeSite(row - 1, column),
                    new LatticeSite(row + 1, column));
        }
    }

    /** The sites nearest to a junction. */
    static HeavyHexLattice patch(int size) {
        List<LatticeSite> sites = new ArrayList<>(List.of(new LatticeSite(0, 0)));
        for (int next = 0; sites.size() < size; next++) {
            for (LatticeSite site : sites.get(next).around()) {
                if (site.exists() && !sites.contains(site) && sites.size() < size) {
                    sites.add(site);
                }
            }
        }
        int[][] neighbours = sites.stream()
                .map(site -> site.around().stream()
                        .mapToInt(sites::indexOf)
                        .filter(index -> index >= 0)
                        .toArray())
                .toArray(int[][]::new);
        return new HeavyHexLattice(
                neighbours,
                IntStream.range(0, size)
                        .mapToObj(site -> distancesFrom(site, neighbours))
                        .toArray(int[][]::new));
    }

    private static int[] distancesFrom(int origin, int[][] neighbours) {
        int[] distances = new int[neighbours.length];
        Arrays.fill(distances, -1);
        distances[origin] = 0;
        Deque<Integer> queue = new ArrayDeque<>(List.of(origin));
        while (!queue.isEmpty()) {
            int site = queue.remove();
            for (int next : neighbours[site]) {
                if (distances[next] < 0) {
                    distances[next] = distances[site] + 1;
                    queue.add(next);
                }
            }
        }
        return distances;
    }
}
