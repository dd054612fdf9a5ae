/* Part of <whorl/kernel.h>: counts through the passes like an odometer. It sets WH_Q, WH_D and
 * WH_LATTICE, WH_REAL and WH_SINGLE_PASS, and WH_VECTOR_BYTES. After the last, WH_Q is undefined.
 */
#undef WH_D
#undef WH_LATTICE
#undef WH_REAL
#undef WH_NEXT_PASS

#if WH_FIRST_PASS
#define WH_Q 9
#define WH_SINGLE_PASS 0
#define WH_VECTOR_BYTES 16
#elif WH_Q == 9
#undef WH_Q
#define WH_Q 19
#elif WH_Q == 19
#undef WH_Q
#define WH_Q 27
#else
#undef WH_Q
#define WH_Q 9
#if !WH_SINGLE_PASS
#undef WH_SINGLE_PASS
#define WH_SINGLE_PASS 1
#else
#undef WH_SINGLE_PASS
#define WH_SINGLE_PASS 0
#if WH_VECTOR_BYTES > 16
WH_END_TARGET
#endif
#if WH_VECTOR_BYTES == WH_WIDEST_VECTOR
#undef WH_Q
#elif WH_VECTOR_BYTES == 16
#undef WH_VECTOR_BYTES
#define WH_VECTOR_BYTES 32
WH_BEGIN_TARGET("avx2,fma")
#else
#undef WH_VECTOR_BYTES
#define WH_VECTOR_BYTES 64
WH_BEGIN_TARGET("avx2,fma,avx512f")
#endif
#endif
#endif

#if WH_SINGLE_PASS
#define WH_REAL float
#else
#define WH_REAL double
#endif

#if WH_Q == 9
#define WH_D 2
#define WH_LATTICE wh_d2q9
#elif WH_Q == 19
#define WH_D 3
#define WH_LATTICE wh_d3q19
#else
#define WH_D 3
#define WH_LATTICE wh_d3q27
#endif

#if WH_Q == 27 && WH_SINGLE_PASS && WH_VECTOR_BYTES == WH_WIDEST_VECTOR
#define WH_NEXT_PASS "whorl/kernel.h"
#elif defined(__FILE_NAME__)
#define WH_NEXT_PASS __FILE_NAME__
#else /* before gcc 12: compile the file by its absolute path, or from its own folder */
#define WH_NEXT_PASS __FILE__
#endif
