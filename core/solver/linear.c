#include "solver/linear.h"

#include <math.h>

static void swap_rows(double *matrix, int width, int first, int second) {
    for (int k = 0; k < width; k++) {
        const double held = matrix[first * width + k];
        matrix[first * width + k] = matrix[second * width + k];
        matrix[second * width + k] = held;
    }
}

void wh_solve(int n, double *a, int m, double *b) {
    for (int column = 0; column < n; column++) {
        int pivot = column;
        for (int row = column + 1; row < n; row++) {
            if (fabs(a[row * n + column]) > fabs(a[pivot * n + column])) pivot = row;
        }
        swap_rows(a, n, column, pivot);
        swap_rows(b, m, column, pivot);
        for (int row = 0; row < n; row++) {
            if (row == column) continue;
            const double factor = a[row * n + column] / a[column * n + column];
            for (int k = column; k < n; k++) a[row * n + k] -= factor * a[column * n + k];
            for (int k = 0; k < m; k++) b[row * m + k] -= factor * b[column * m + k];
        }
    }
    for (int row = 0; row < n; row++) {
        for (int k = 0; k < m; k++) b[row * m + k] /= a[row * n + row];
    }
}
