// Chooses an instruction level at run time.
#pragma once

#include <cstdlib>
#include <cstring>

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// `avx2` includes BMI2 and POPCNT; `avx512` adds BW and VBMI. `detect` defers to the processor.
enum class Isa : u32 { portable, avx2, avx512, neon, detect };

#if defined(__x86_64__)
struct CpuidLeaf {
  u32 eax, ebx, ecx, edx;
};

// __builtin_cpu_supports would need libgcc, and our objects link with libc alone.
inline CpuidLeaf read_cpuid(u32 number) {
  CpuidLeaf leaf{};
  __asm__("cpuid"
          : "=a"(leaf.eax), "=b"(leaf.ebx), "=c"(leaf.ecx), "=d"(leaf.edx)
          : "a"(number), "c"(0));
  return leaf;
}

constexpr bool has_all(u32 bits, u32 wanted) {
  return (bits & wanted) == wanted;
}

inline Isa processor_isa() {
  constexpr u32 popcnt_xsave_avx = 1U << 23 | 1U << 27 | 1U << 28;
  if (read_cpuid(0).eax < 7 || !has_all(read_cpuid(1).ecx, popcnt_xsave_avx)) {
    return Isa::portable;
  }
  u32 saved_registers = 0;
  __asm__ volatile("xgetbv" : "=a"(saved_registers) : "c"(0) : "edx");
  const CpuidLeaf features = read_cpuid(7);
  constexpr u32 bmi_avx2_bmi2 = 1U << 3 | 1U << 5 | 1U << 8;
  if (!has_all(saved_registers, 0x06) || !has_all(features.ebx, bmi_avx2_bmi2)) {
    return Isa::portable;
  }
  constexpr u32 avx512_f_bw = 1U << 16 | 1U << 30;
  constexpr u32 avx512_vbmi = 1U << 1;
  const bool wide = has_all(saved_registers, 0xE6) && has_all(features.ebx, avx512_f_bw) &&
                    has_all(features.ecx, avx512_vbmi);
  return wide ? Isa::avx512 : Isa::avx2;
}
#elif defined(__aarch64__)
inline Isa processor_isa() {
  return Isa::neon;
}
#else
inline Isa processor_isa() {
  return Isa::portable;
}
#endif

// The environment variable BOUSTRO_ISA can lower the level, and never raises it.
[[gnu::noinline, gnu::cold]] inline Isa allowed_isa() {
  const Isa best = processor_isa();
  const char* wanted = std::getenv("BOUSTRO_ISA");
  if (wanted == nullptr || best == Isa::portable) {
    return best;
  }
  if (std::strcmp(wanted, "portable") == 0) {
    return Isa::portable;
  }
  return best == Isa::avx512 && std::strcmp(wanted, "avx2") == 0 ? Isa::avx2 : best;
}

inline const char* isa_name(Isa level) {
  constexpr const char* names[] = {"portable", "avx2", "avx512", "neon", "detect"};
  return names[static_cast<u32>(level)];
}

inline Isa resolve(Isa level) {
  if (level != Isa::detect) {
    return level;
  }
  // Racing threads store the same value, so no guard is needed.
  static u32 known = static_cast<u32>(Isa::detect);
  u32 found = __atomic_load_n(&known, __ATOMIC_RELAXED);
  if (found == static_cast<u32>(Isa::detect)) {
    found = static_cast<u32>(allowed_isa());
    __atomic_store_n(&known, found, __ATOMIC_RELAXED);
  }
  return static_cast<Isa>(found);
}

}  // namespace boustro::runtime
