// Makes one LLVM module from the runtime's bitcode and some plans.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/Support/Error.h>
#include <llvm/Target/TargetMachine.h>

#include <functional>
#include <map>
#include <memory>

#include "boustro/error.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro {

struct Specialization {
  std::map<std::string, runtime::Instance> instances;  // by their names in entry_points.cpp
  std::function<bool(llvm::StringRef)> is_exported;
  // The code runs in this process: it may point at large arrays where they are, and use all that
  // the target machine offers.
  bool in_process;
};

// The module is optimised and verified.
std::unique_ptr<llvm::Module> specialize(const Specialization& job, llvm::LLVMContext& context,
                                         llvm::TargetMachine& target);

// Must come before any other use of LLVM. Runs its constructors and registers the host's target.
void initialize_llvm();

inline void succeed(llvm::Error error) {
  if (error) {
    throw Error("LLVM failed: " + llvm::toString(std::move(error)));
  }
}

template <class T>
T succeed(llvm::Expected<T> result) {
  succeed(result.takeError());
  return std::move(*result);
}

}  // namespace boustro
