#include "base/sum.h"

#include "base/comm.h"

#include <math.h>
#include <string.h>

enum { LIMB_BITS = 32, MANTISSA_BITS = 52, LOWEST_EXPONENT = -1074 };

void wh_sum_add(wh_sum *sum, double term) {
    if (!isfinite(term)) {
        sum->non_finite++;
        return;
    }
    uint64_t bits = 0;
    memcpy(&bits, &term, sizeof bits);
    const int exponent = (int)(bits >> MANTISSA_BITS & 0x7FF);
    const uint64_t hidden = (uint64_t)1 << MANTISSA_BITS;
    const uint64_t mantissa = (bits & (hidden - 1)) | (exponent ? hidden : 0);
    const int position = exponent ? exponent - 1 : 0, shift = position % LIMB_BITS;
    const uint64_t upper = mantissa >> (LIMB_BITS - shift);
    const int64_t sign = term < 0 ? -1 : 1;
    int64_t *limb = sum->limb + position / LIMB_BITS;
    limb[0] += sign * (uint32_t)(mantissa << shift);
    limb[1] += sign * (uint32_t)upper;
    limb[2] += sign * (int64_t)(upper >> LIMB_BITS);
}

void wh_sum_over_ranks(wh_sum *sums, size_t count) {
    wh_all_add(sums->limb, count * (sizeof *sums / sizeof(int64_t)));
}

double wh_sum_value(const wh_sum *sum) {
    if (sum->non_finite) return NAN;
    /* Carrying into signed digits leaves no two limbs that could cancel. */
    double value = 0;
    int64_t carry = 0;
    for (int k = 0; k < WH_SUM_LIMBS; k++) {
        const int64_t total = sum->limb[k] + carry;
        if (total == 0) {
            carry = 0;
            continue;
        }
        const int64_t digit = (int32_t)(uint32_t)total;
        carry = (total - digit) / ((int64_t)1 << LIMB_BITS);
        value += ldexp((double)digit, k * LIMB_BITS + LOWEST_EXPONENT);
    }
    return value;
}
