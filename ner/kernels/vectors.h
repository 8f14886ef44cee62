/* WIDTH floats at a time, in the vector extensions of GCC and Clang, which compile for any processor.
 * On x86 they need AVX2, since narrower vectors would be no quicker than NumPy. */

#include <stdint.h>
#include <string.h>

#ifndef WIDTH
#define WIDTH 8
#endif

typedef float Vector __attribute__((vector_size(WIDTH * sizeof(float))));
typedef uint32_t Bits __attribute__((vector_size(WIDTH * sizeof(float))));

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#if WIDTH == 16
#define KERNEL static __attribute__((target("avx512f")))
#elif defined(__x86_64__)
#define KERNEL static __attribute__((target("avx2,fma")))
#else
#define KERNEL static
#endif

#define INLINE KERNEL inline __attribute__((always_inline))

INLINE Vector load(const float *from) {
    Vector vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

INLINE void store(float *to, Vector vector) { memcpy(to, &vector, sizeof vector); }

INLINE Vector filled(float x) { return x - (Vector){0}; }

#if WIDTH == 16
INLINE Vector maximum(Vector a, Vector b) { return _mm512_max_ps(a, b); }
INLINE Vector minimum(Vector a, Vector b) { return _mm512_min_ps(a, b); }
#elif defined(__x86_64__)
INLINE Vector maximum(Vector a, Vector b) { return _mm256_max_ps(a, b); }
INLINE Vector minimum(Vector a, Vector b) { return _mm256_min_ps(a, b); }
#else
INLINE Vector where(Bits holds, Vector yes, Vector no) { return (Vector)((holds & (Bits)yes) | (~holds & (Bits)no)); }
INLINE Vector maximum(Vector a, Vector b) { return where((Bits)(a > b), a, b); }
INLINE Vector minimum(Vector a, Vector b) { return where((Bits)(a < b), a, b); }
#endif

/* e to the power of x, to single precision, with x clipped to 30 either way so that products of results stay finite.
 *
 * With x = n ln 2 + r, the whole number n goes into the float's exponent, and e^r comes from its Taylor series. */
INLINE Vector exponential(Vector x) {
    const float LIMIT = 30, LN_2 = 0.693147181f;
    const float ROUNDER = 12582912; /* 1.5 * 2^23: adding it leaves the nearest whole number in a float's last bits. */
    x = maximum(minimum(x, filled(LIMIT)), filled(-LIMIT));
    Vector n = x * (1 / LN_2) + ROUNDER, r = x - (n - ROUNDER) * LN_2;
    Vector series = 1 + r * (1 + r * (1.f / 2 + r * (1.f / 6 + r * (1.f / 24 + r * (1.f / 120 + r * (1.f / 720))))));
    return (Vector)((Bits)series + ((Bits)n << 23));
}
