// The LLVM back end. This header is free of LLVM, and a build without it has stand-ins that refuse.
#pragma once

#include <memory>
#include <string>

#include "backend/artifact.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro {

bool has_llvm();

// Machine code in this process. A function lives as long as the object that compiled it.
class NativeCode {
 public:
  virtual ~NativeCode() = default;
  // Specialises the entry point of entry_points.cpp with this name. Not for two threads at once.
  virtual void* compile(const std::string& entry_point) = 0;
};

// The instance must outlive the code, which points into its larger arrays.
std::unique_ptr<NativeCode> make_native_code(const runtime::Instance& instance);

// Both export the C functions of templates/recognizer.h.in, and choose instructions at run time.
std::string generate_llvm_ir(const Artifact& artifact);
std::string generate_object(const Artifact& artifact);

}  // namespace boustro
