// The vector operations of simd/avx2.hpp in NEON, which every AArch64 processor has.
#pragma once

#include "runtime/simd/portable.hpp"

#if defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace boustro::runtime {

#if defined(__aarch64__)
// The compiler turns the portable operations into NEON by itself, so only the others stand here.
struct Neon : Portable {
  static constexpr bool has_shuffles = true;

  static Vector load_sixteen(const void* from) { return load(from); }
  static Vector plus_saturated(Vector a, Vector b) { return vqaddq_u8(a, b); }

  static u64 top_bits(Vector bytes) { return gather(vcltzq_s8(vreinterpretq_s8_u8(bytes))); }
  static u64 nonzero_bits(Vector bytes) { return gather(vtstq_u8(bytes, bytes)); }

  // NEON gives 0 for any index past 15, so bits 4 to 6 must go.
  static Vector shuffle(Vector table, Vector bytes) {
    return vqtbl1q_u8(table, bytes & splat(0x8F));
  }

  template <u32 stride>
  static void store_numbers(u16* to, Vector digits, u32 base, u32 scale) {
    const auto factor = static_cast<u16>(scale);
    const uint16x8_t both = vreinterpretq_u16_u8(digits);
    const uint16x8_t firsts = vandq_u16(both, vdupq_n_u16(0xFF));
    const uint16x8_t pairs = vmlaq_n_u16(vshrq_n_u16(both, 8), firsts, static_cast<u16>(base));
    if constexpr (stride == 1) {
      vst1q_u16(to, vmulq_n_u16(vmovl_u8(vget_low_u8(digits)), factor));
      vst1q_u16(to + 8, vmulq_n_u16(vmovl_high_u8(digits), factor));
    } else if constexpr (stride == 2) {
      vst1q_u16(to, vmulq_n_u16(pairs, factor));
    } else {
      const uint16x8_t quads = vmlaq_n_u16(vuzp2q_u16(pairs, pairs), vuzp1q_u16(pairs, pairs),
                                           static_cast<u16>(base * base));
      vst1_u16(to, vmul_n_u16(vget_low_u16(quads), factor));
    }
  }

 private:
  // Each byte is 0 or 0xFF. It keeps the bit of its own place, and each half is added up.
  static u64 gather(Vector mask) {
    const Vector places = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const Vector bits = mask & places;
    return u64{vaddv_u8(vget_low_u8(bits))} | u64{vaddv_u8(vget_high_u8(bits))} << 8;
  }
};
#endif

}  // namespace boustro::runtime
