/* Small dense systems. */
#pragma once

/** Solves A X = B by elimination with row pivoting. A is n x n and B is n x m, row by row; both
 *  are overwritten, B with X. */
void wh_solve(int n, double *a, int m, double *b);
