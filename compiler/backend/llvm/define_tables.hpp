// Writes tables as LLVM constants.
#pragma once

#include <llvm/IR/Module.h>

#include "runtime/plan/plan.hpp"

namespace boustro {

// Gives the bitcode's `extern const Tables` of this name its value. Code that runs in this process
// may point at large arrays where they are.
void define_tables(llvm::Module& module, const char* name, const runtime::Tables& tables,
                   bool in_process);

}  // namespace boustro
